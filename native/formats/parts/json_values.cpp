#include "formats/parts/json_values.h"

#include <charconv>

#include "formats/bytes/decoding.h"
#include "formats/bytes/file_limits.h"
#include "formats/bytes/text.h"

namespace replique::formats {
namespace {

constexpr std::size_t kBytesAtOnce = std::size_t{1} << 16;

bool isInWord(char c) {
  return isDigit(c) || (lowered(c) >= 'a' && lowered(c) <= 'z') || c == '.' || c == '-' || c == '+';
}
bool isPlainInString(char c) { return c != '"' && c != '\\' && std::uint8_t(c) >= ' '; }

}  // namespace

bool JsonValues::refill() {
  input_.control().checkpoint();
  rest_ = input_.peek(kBytesAtOnce);
  input_.skip(rest_.size());
  return !rest_.empty();
}

// Returns false at the end of the input.
bool JsonValues::skipSpace() {
  for (; hasMore(); rest_.remove_prefix(1)) {
    if (rest_[0] != ' ' && rest_[0] != '\n' && rest_[0] != '\r' && rest_[0] != '\t') return true;
    line_ += rest_[0] == '\n';
  }
  return false;
}

void JsonValues::fail(const std::string& expected, std::string_view got) const {
  if (got.empty()) failAt(line_, "the JSON ends early; it may be cut off");
  failAt(line_, "bad JSON: expected " + expected + ", got " + shown(got));
}

char JsonValues::peek() {
  if (!skipSpace()) fail("more", "");
  return rest_[0];
}

char JsonValues::takeCharacter() {
  if (!hasMore()) fail("more", "");
  return std::exchange(rest_, rest_.substr(1))[0];
}

void JsonValues::expect(char wanted) {
  if (peek() != wanted) fail({wanted}, rest_);
  rest_.remove_prefix(1);
}

void JsonValues::expectEnd() {
  if (skipSpace()) fail("the end", rest_);
}

// These two return whether an item or a member comes next.
bool JsonValues::open(char opening, char closing) {
  expect(opening);
  if (++depth_ > kMaxNesting) failLimit(line_, "the nesting", kMaxNesting, "levels");
  return peek() != closing || goOn(closing);
}

bool JsonValues::goOn(char closing) {
  const bool more = peek() == ',';
  expect(more ? ',' : closing);
  if (!more) --depth_;
  return more;
}

std::string_view JsonValues::takeKey(std::string& key) {
  key.clear();
  takeString(&key);
  expect(':');
  return key;
}

void JsonValues::append(std::string* to, std::string_view text) const {
  if (to && to->append(text).size() > kMaxRowBytes)
    failLimit(line_, "a name or a value", kMaxRowBytes, "bytes");
}

// After a backslash. It gives a unit of UTF-16.
std::uint32_t JsonValues::takeEscape() {
  constexpr std::string_view kLetters = "\"\\/bfnrt";
  constexpr std::string_view kMeanings = "\"\\/\b\f\n\r\t";
  const char letter = takeCharacter();
  if (const auto at = kLetters.find(letter); at < kLetters.size()) return kMeanings[at];
  if (letter != 'u') fail("an escape", {&letter, 1});
  const char digits[] = {takeCharacter(), takeCharacter(), takeCharacter(), takeCharacter()};
  std::uint32_t unit = 0;
  if (std::from_chars(digits, std::end(digits), unit, 16).ptr != std::end(digits))
    fail("four hexadecimal digits", {digits, std::size(digits)});
  return unit;
}

// Half of a surrogate pair becomes NUL, which no name may hold either.
void JsonValues::takeString(std::string* to) {
  expect('"');
  std::string recoded;
  std::uint32_t previous = 0;  // the unit of an escape just before this point
  for (;;) {
    const auto plain = std::ranges::find_if_not(rest_, isPlainInString) - rest_.begin();
    append(to, rest_.substr(0, plain));
    rest_.remove_prefix(plain);
    if (plain > 0) previous = 0;
    if (rest_.empty() && refill()) continue;
    const char special = takeCharacter();
    if (special == '"') return;
    if (special != '\\') fail("the end of a string", {&special, 1});
    const std::uint32_t unit = takeEscape();
    const auto pair = surrogatePair(std::exchange(previous, unit), unit);
    if (pair && to) to->pop_back();
    recoded.clear();
    appendUtf8(recoded, pair.value_or(isCharacter(unit) ? unit : 0));
    append(to, recoded);
  }
}

// A number, true, false or null. A whole number gets its plain spelling, so that 2.0 names node 2.
void JsonValues::takeWord(std::string* to) {
  std::string word;
  while (hasMore() && isInWord(rest_[0]) && word.size() < kBytesAtOnce) word += takeCharacter();
  const auto number = parseReal(word);
  if (!number && !allDigits(word) && word != "true" && word != "false" && word != "null")
    fail("a value", word.empty() || !hasMore() ? rest_ : word);
  const bool respell = to && number && isWhole(*number) && !allDigits(word);
  append(to, respell ? std::to_string(std::int64_t(*number)) : word);
}

void JsonValues::takeValue(std::string* to) {
  const char first = peek();
  if (first != '"' && first != '[' && first != '{') return takeWord(to);
  const char last = first == '[' ? ']' : first == '{' ? '}' : '"';
  append(to, {&first, 1});
  if (first == '"') takeString(to);
  for (bool more = first != '"' && open(first, last); more;) {
    if (first == '{') {
      if (peek() != '"') fail("a key", rest_);
      takeValue(to);
      expect(':');
      append(to, ":");
    }
    takeValue(to);
    more = goOn(last);
    if (more) append(to, ",");
  }
  append(to, {&last, 1});
}

std::optional<std::string> JsonValues::text() {
  const char first = peek();
  std::string text;
  std::string recoded;
  first == '"' ? takeString(&text) : takeValue(&text);
  if (first == 'n' && text == "null") return std::nullopt;
  return std::string(asUtf8(text, recoded, line_, warnings_));
}

}  // namespace replique::formats
