#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>

#include "formats/bytes/input.h"

namespace replique::formats {

// Throws ParseError. `line` is 0 for a fault of the whole file.
[[noreturn]] void failAt(std::uint64_t line, const std::string& message);
// Throws LimitExceeded: "the row is past the limit of 7 bytes".
[[noreturn]] void failLimit(std::uint64_t line, const std::string& what, std::uint64_t limit,
                            const char* unit);
std::string atLine(std::uint64_t line, const std::string& message);

// Removes the first line from `text`, and returns it without its LF, CRLF or CR.
std::string_view takeLine(std::string_view& text);

// The plain lines that make up nearly all of a large file: two integers and nothing else.
struct PairSyntax {
  char prefix = 0;       // a letter and a space that come first, if not 0
  char separator = ' ';  // a space stands for any run of spaces and tabs
  std::uint64_t least = 0;
  std::uint64_t most = 0;
};

// The lines of an input, or of its next `length` bytes.
class Lines {
 public:
  explicit Lines(Input& input, std::uint64_t length = kUnknownSize, std::uint64_t linesBefore = 0)
      : input_(input), left_(length), number_(linesBefore) {}

  // The line stays valid until the next call.
  bool next(std::string_view& line);

  // Reads to the end. Runs of plain lines are parsed in parallel and go to `onPairs` as
  // u0 v0 u1 v1 …; every other line goes to `onLine`. Both are called in order, on this thread.
  void scan(const PairSyntax& syntax,
            const std::function<void(std::span<const std::uint64_t>)>& onPairs,
            const std::function<void(std::string_view)>& onLine);

  // While this is set, scan() takes no line for a plain one.
  void takeAllAsLines(bool all) { allAsLines_ = all; }

  // Of the line last given out.
  std::uint64_t number() const { return number_; }
  [[noreturn]] void fail(const std::string& message) const { failAt(number_, message); }

 private:
  bool refill();
  std::string_view take(std::string_view& text);

  Input& input_;
  std::uint64_t left_;
  std::uint64_t number_;
  bool allAsLines_ = false;
  std::string_view block_;  // whole lines
};

}  // namespace replique::formats
