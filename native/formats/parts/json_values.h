#pragma once

#include <charconv>

#include "formats/bytes/decoding.h"
#include "formats/bytes/file_limits.h"
#include "formats/bytes/text.h"
#include "formats/parts/reading.h"

namespace replique::formats {

// Reads JSON as a stream. The caller asks for each value in turn, and what it skips is checked but
// never held. NaN and Infinity count as numbers, since Python writes them.
class JsonValues {
 public:
  JsonValues(Input& input, Warnings& warnings) : input_(input), warnings_(warnings) {}

  // The first character of the next value.
  char peek() {
    return (!rest_.empty() && rest_[0] > ' ') || skipSpace() ? rest_[0] : takeCharacter();
  }
  std::uint64_t line() const { return line_; }

  // Each of these four takes the next value. A callback must in turn take that of its item or key.
  void forEachItem(const auto& onItem) { forEachPart('[', ']', onItem); }
  void forEachMember(const auto& onMember) {
    forEachPart('{', '}', [&] {
      std::string key;
      takeString(&key);
      recode(key);
      expect(':');
      onMember(std::string_view(key));
    });
  }
  void skip() { takeValue(nullptr); }
  // A string's content, nothing for null, and any other value as compact JSON.
  std::optional<std::string> text() {
    const char first = peek();
    std::string text;
    first == '"' ? takeString(&text) : takeValue(&text);
    if (first == 'n' && text == "null") return std::nullopt;
    recode(text);
    return text;
  }

  void expectEnd() {
    if (skipSpace()) fail("the end", rest_);
  }

 private:
  static constexpr std::size_t kBytesAtOnce = std::size_t{1} << 16;

  [[noreturn]] void fail(std::string_view expected, std::string_view got) const {
    if (got.empty()) failAt(line_, "the JSON ends early; it may be cut off");
    failAt(line_, "bad JSON: expected " + std::string(expected) + ", got " + shown(got));
  }

  void recode(std::string& text) {
    if (!isAllUtf8_ && !isUtf8(text)) asUtf8(std::exchange(text, {}), text, line_, warnings_);
  }

  bool hasMore() { return !rest_.empty() || refill(); }
  [[gnu::noinline]] bool refill() {
    input_.control().checkpoint();
    rest_ = input_.peek(kBytesAtOnce);
    input_.skip(rest_.size());
    isAllUtf8_ = isAllUtf8_ && isUtf8(rest_);
    return !rest_.empty();
  }

  // Returns false at the end of the input.
  [[gnu::noinline]] bool skipSpace() {
    for (; hasMore(); rest_.remove_prefix(1)) {
      if (rest_[0] != ' ' && rest_[0] != '\n' && rest_[0] != '\r' && rest_[0] != '\t') return true;
      line_ += rest_[0] == '\n';
    }
    return false;
  }

  char takeCharacter() {
    if (!hasMore()) fail("more", "");
    return std::exchange(rest_, rest_.substr(1))[0];
  }

  void expect(char wanted) {
    if (peek() != wanted) fail({&wanted, 1}, rest_);
    rest_.remove_prefix(1);
  }

  void forEachPart(char opening, char closing, const auto& takePart) {
    expect(opening);
    if (++depth_ > kMaxNesting) failLimit(line_, "the nesting", kMaxNesting, "levels");
    if (peek() != closing) {
      for (takePart(); peek() == ','; takePart()) expect(',');
    }
    expect(closing);
    --depth_;
  }

  // From here on, what is taken is appended to `to`, unless that is null.
  void append(std::string* to, std::string_view text) const {
    if (to && to->append(text).size() > kMaxRowBytes)
      failLimit(line_, "a name or a value", kMaxRowBytes, "bytes");
  }

  void takeWhile(std::string* to, const auto& belongs) {
    while (hasMore() && belongs(rest_[0])) {
      const auto length = std::size_t(std::ranges::find_if_not(rest_, belongs) - rest_.begin());
      append(to, rest_.substr(0, length));
      rest_.remove_prefix(length);
    }
  }

  // What follows a backslash, as a unit of UTF-16.
  std::uint32_t takeEscape() {
    constexpr std::string_view kLetters = "\"\\/bfnrt", kMeanings = "\"\\/\b\f\n\r\t";
    const char letter = takeCharacter();
    if (const auto at = kLetters.find(letter); at < kLetters.size()) return kMeanings[at];
    if (letter != 'u') fail("an escape", {&letter, 1});
    const char digits[] = {takeCharacter(), takeCharacter(), takeCharacter(), takeCharacter()};
    std::uint32_t unit = 0;
    if (std::from_chars(digits, std::end(digits), unit, 16).ptr != std::end(digits))
      fail("four hexadecimal digits", {digits, std::size(digits)});
    return unit;
  }

  // Half of a surrogate pair stands as a NUL until the other half comes. No name may hold either.
  void takeString(std::string* to) {
    expect('"');
    for (std::uint32_t previous = 0;;) {
      takeWhile(to, [](char c) { return c != '"' && c != '\\' && std::uint8_t(c) >= ' '; });
      const char special = takeCharacter();
      if (special == '"') return;
      if (special != '\\') fail("the end of a string", {&special, 1});
      const std::uint32_t unit = takeEscape();
      if (!to) continue;
      const auto pair = surrogatePair(std::exchange(previous, unit), unit);
      const bool isSecondHalf = pair && to->back() == '\0';
      if (isSecondHalf) to->pop_back();
      append(to, utf8Of(isSecondHalf ? *pair : isCharacter(unit) ? unit : 0));
    }
  }

  // A number, true, false or null. A whole number gets its plain spelling: 2.0 names node 2.
  void takeWord(std::string* to) {
    std::string word;
    takeWhile(&word, [](char c) { return c > ' ' && c != ',' && c != ']' && c != '}'; });
    if (allDigits(word) || word == "true" || word == "false" || word == "null")
      return append(to, word);
    const auto number = parseReal(word);
    if (!number) fail("a value", word.empty() || !hasMore() ? rest_ : word);
    append(to, isWhole(*number) ? realText(*number) : word);
  }

  void takeValue(std::string* to) {
    const char first = peek();
    if (first != '"' && first != '[' && first != '{') return takeWord(to);
    const char last = first == '[' ? ']' : first == '{' ? '}' : '"';
    std::string_view comma;
    const auto takePart = [&] {
      append(to, std::exchange(comma, ","));
      if (first == '{') {
        takeString(to);
        expect(':');
        append(to, ":");
      }
      takeValue(to);
    };
    append(to, {&first, 1});
    first == '"' ? takeString(to) : forEachPart(first, last, takePart);
    append(to, {&last, 1});
  }

  Input& input_;
  Warnings& warnings_;
  std::string_view rest_;  // of the bytes that have arrived
  std::uint64_t line_ = 1;
  std::size_t depth_ = 0;
  bool isAllUtf8_ = true;  // so far, which spares each string a check of its own
};

}  // namespace replique::formats
