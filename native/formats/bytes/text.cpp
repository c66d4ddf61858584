#include "formats/bytes/text.h"

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <limits>

namespace replique::formats {
namespace {

// The length of the well-formed UTF-8 character that `text` starts with, or 0.
std::size_t characterLength(std::string_view text) {
  const auto lead = std::uint8_t(text[0]);
  if (lead < 0x80) return 1;
  const std::size_t length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  if (lead < 0xc2 || lead > 0xf4 || text.size() < length) return 0;
  std::uint32_t code = lead & (0x7f >> length);
  for (std::size_t i = 1; i < length; ++i) {
    if ((text[i] & 0xc0) != 0x80) return 0;
    code = code << 6 | (text[i] & 0x3f);
  }
  constexpr std::uint32_t kLeast[] = {0, 0, 0x80, 0x800, 0x10000};
  return code < kLeast[length] || code > 0x10ffff || code >> 11 == 0x1b ? 0 : length;
}

}  // namespace

bool allDigits(std::string_view text) {
  return !text.empty() && std::all_of(text.begin(), text.end(), isDigit);
}

bool equalsInAnyCase(std::string_view text, std::string_view lower) {
  return std::equal(text.begin(), text.end(), lower.begin(), lower.end(),
                    [](char a, char b) { return lowered(a) == b; });
}

bool isOneOfInAnyCase(std::string_view text, std::initializer_list<std::string_view> lower) {
  return std::ranges::any_of(lower, [&](auto word) { return equalsInAnyCase(text, word); });
}

bool isUtf8(std::string_view text) {
  char anyBits = 0;
  for (const char c : text) anyBits = char(anyBits | c);
  if (!(anyBits & 0x80)) return true;
  while (!text.empty()) {
    const std::size_t length = characterLength(text);
    if (!length) return false;
    text.remove_prefix(length);
  }
  return true;
}

std::string_view trimmed(std::string_view text) {
  while (const std::size_t length = blankLength(text)) text.remove_prefix(length);
  while (!text.empty()) {
    const std::size_t length = text.ends_with(kNoBreakSpace) ? 2 : 1;
    if (!blankLength(text.substr(text.size() - length))) break;
    text.remove_suffix(length);
  }
  return text;
}

std::string_view takeWord(std::string_view& text) {
  while (const std::size_t length = blankLength(text)) text.remove_prefix(length);
  std::size_t end = 0;
  while (end < text.size() && !blankLength({&text[end], text.size() - end})) ++end;
  const std::string_view word = text.substr(0, end);
  text.remove_prefix(end);
  return word;
}

bool isComment(std::string_view line) {
  if (line.starts_with("```")) {
    return line.size() <= 16 && line.find_first_of(" \t,;|") == std::string_view::npos;
  }
  return line.starts_with('#') || line.starts_with('%') || line.starts_with("//");
}

std::optional<std::uint64_t> parseCount(std::string_view word) {
  constexpr std::uint64_t kMost = std::numeric_limits<std::uint64_t>::max();
  if (word.empty()) return std::nullopt;
  std::uint64_t value = 0;
  for (const char c : word) {
    if (!isDigit(c)) return std::nullopt;
    value = value < kMost / 10 ? value * 10 + std::uint64_t(c - '0') : kMost;
  }
  return value;
}

std::optional<double> parseReal(std::string_view word) {
  // Up to 15 digits are exact in a double, and so is the scale. One division rounds as strtod does.
  bool isPlain = !word.empty() && word.size() <= 15 && word != ".";
  std::int64_t digits = 0, scale = 0;
  for (std::size_t i = 0; isPlain && i < word.size(); ++i) {
    isPlain = isDigit(word[i]) || (word[i] == '.' && scale == 0);
    if (isDigit(word[i])) digits = 10 * digits + (word[i] - '0');
    scale = word[i] == '.' ? 1 : 10 * scale;
  }
  if (isPlain) return scale ? double(digits) / double(scale) : double(digits);
  char text[400];
  // strtod would also take hexadecimal and leading blanks.
  if (word.empty() || word.size() >= sizeof text || word[0] <= ' ' ||
      word.find_first_of("xX") != std::string_view::npos) {
    return std::nullopt;
  }
  text[word.copy(text, word.size())] = 0;
  char* end = nullptr;
  const double value = std::strtod(text, &end);
  if (end != text + word.size()) return std::nullopt;
  return value;
}

bool isWhole(double value) {
  return std::abs(value) <= double(kMaxExactInteger) && value == std::floor(value);
}

std::string realText(double value) {
  if (isWhole(value)) return std::to_string(std::int64_t(value));
  char text[32];
  for (int digits = 15; digits <= 17; ++digits) {
    std::snprintf(text, sizeof text, "%.*g", digits, value);
    if (std::strtod(text, nullptr) == value) break;
  }
  return text;
}

std::string shown(std::string_view text) {
  if (text.empty()) return "nothing";
  std::string result = "\"";
  while (!text.empty() && result.size() < 60) {
    const auto lead = std::uint8_t(text[0]);
    std::size_t length = characterLength(text);
    // A no-break space is spelled out too, or two names that differ by one would look the same.
    const bool unseen = lead < ' ' || lead == 0x7f || (length == 2 && text < "\xc2\xa1");
    if (length && !unseen) {
      result += text.substr(0, length);
    } else {
      length = 1;
      char escape[8];
      std::snprintf(escape, sizeof escape, "\\x%02x", lead);
      result += lead == '\t' ? "\\t" : escape;
    }
    text.remove_prefix(length);
  }
  return result + (text.empty() ? "\"" : "...\"");
}

}  // namespace replique::formats
