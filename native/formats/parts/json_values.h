#pragma once

#include <string>

#include "formats/parts/reading.h"

namespace replique::formats {

// Reads JSON as a stream. The caller asks for each value in turn, and what it skips is checked but
// never held. NaN and Infinity count as numbers, since Python writes them.
class JsonValues {
 public:
  JsonValues(Input& input, Warnings& warnings) : input_(input), warnings_(warnings) {}

  // The first character of the next value.
  char peek();
  std::uint64_t line() const { return line_; }

  // Each of these four takes the next value. A callback must in turn take that of its item or key.
  template <typename OnItem>
  void forEachItem(const OnItem& onItem) {
    for (bool more = open('[', ']'); more; more = goOn(']')) onItem();
  }
  template <typename OnMember>
  void forEachMember(const OnMember& onMember) {
    std::string key;
    for (bool more = open('{', '}'); more; more = goOn('}')) onMember(takeKey(key));
  }
  void skip() { takeValue(nullptr); }
  // A string's content, nothing for null, and any other value as compact JSON.
  std::optional<std::string> text();

  void expectEnd();

 private:
  bool hasMore() { return !rest_.empty() || refill(); }
  bool refill();
  bool skipSpace();
  char takeCharacter();
  void expect(char wanted);
  bool open(char opening, char closing);
  bool goOn(char closing);
  std::string_view takeKey(std::string& key);
  // These append to `to`, unless it is null.
  void takeValue(std::string* to);
  void takeString(std::string* to);
  void takeWord(std::string* to);
  void append(std::string* to, std::string_view text) const;
  std::uint32_t takeEscape();
  [[noreturn]] void fail(const std::string& expected, std::string_view got) const;

  Input& input_;
  Warnings& warnings_;
  std::string_view rest_;  // of the bytes that have arrived
  std::uint64_t line_ = 1;
  std::size_t depth_ = 0;
};

}  // namespace replique::formats
