#pragma once

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>

// Words and numbers within a line.
namespace replique::formats {

using std::to_string;

constexpr std::string_view kByteOrderMark = "\xef\xbb\xbf";
constexpr std::string_view kNoBreakSpace = "\xc2\xa0";
// The largest integer that a double, and so a JavaScript label or weight, holds with all below it.
constexpr std::uint64_t kMaxExactInteger = (std::uint64_t{1} << 53) - 1;

constexpr bool isDigit(char c) { return c >= '0' && c <= '9'; }
constexpr char lowered(char c) { return c >= 'A' && c <= 'Z' ? char(c + ('a' - 'A')) : c; }
bool allDigits(std::string_view text);
// `lower` is in lower case.
bool equalsInAnyCase(std::string_view text, std::string_view lower);
bool isOneOfInAnyCase(std::string_view text, std::initializer_list<std::string_view> lower);
bool isUtf8(std::string_view text);

// The length of the blank that `text` starts with, or 0. No-break spaces and Ctrl-Z count.
inline std::size_t blankLength(std::string_view text) {
  if (text.empty()) return 0;
  const char c = text[0];
  if (c > ' ' && c < '\x7f') return 0;
  if (c == ' ' || c == '\t' || c == '\f' || c == '\v' || c == '\x1a') return 1;
  return text.starts_with(kNoBreakSpace) ? 2 : 0;
}
std::string_view trimmed(std::string_view text);
// Removes the first word from `text`. It is empty when there is none.
std::string_view takeWord(std::string_view& text);
// Whether a trimmed line starts with #, % or //, or is the fence of a Markdown code block.
bool isComment(std::string_view line);

// Decimal digits. A value past 64 bits comes back as the largest there is.
std::optional<std::uint64_t> parseCount(std::string_view word);
// A decimal number, NaN or an infinity.
std::optional<double> parseReal(std::string_view word);
// Whether it is an integer, of at most kMaxExactInteger in size.
bool isWhole(double value);
// The shortest of 15 to 17 digits that reads back as the same number.
std::string realText(double value);

// Text from a file, made short and harmless for a message.
std::string shown(std::string_view text);

}  // namespace replique::formats
