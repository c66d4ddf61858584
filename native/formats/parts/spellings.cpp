#include "formats/parts/spellings.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "base/pacer.h"
#include "formats/bytes/text.h"

namespace replique::formats {
namespace {

// Slips of typing are looked for in a list of modest size, among names of modest length.
constexpr Vertex kMostTypedIds = 10'000;
constexpr std::size_t kLongestTypedName = 256;

std::optional<std::int64_t> wholeValue(std::string_view name) {
  const double value = parseReal(name).value_or(0.5);
  return isWhole(value) ? std::optional(std::int64_t(value)) : std::nullopt;
}

std::string withPlainSpaces(std::string_view name) {
  std::string plain(name);
  for (std::size_t at = 0; (at = plain.find(kNoBreakSpace, at)) != std::string::npos;) {
    plain.replace(at, kNoBreakSpace.size(), 1, ' ');
  }
  return plain;
}

// Where there is a 1.1, the ids may be sections or versions, among which 1.0 is not 1.
bool hasFractions(const Labels& labels, Pacer& pacer) {
  for (Vertex v = 0; v < labels.size(); ++v) {
    pacer.spend(1);
    const auto value = labels.isName(v) ? parseReal(labels.name(v)) : std::nullopt;
    if (value && std::isfinite(*value) && *value != std::floor(*value)) return true;
  }
  return false;
}

// East Asian keyboards give the ASCII characters in full width too, from U+FF01 to U+FF5E.
std::string withNarrowLetters(std::string_view name) {
  constexpr unsigned kFirstWide = 0xff01;
  constexpr unsigned kLastWide = 0xff5e;
  std::string narrow;
  while (!name.empty()) {
    const bool mayBeWide = name.size() >= 3 && name[0] == '\xef';
    const unsigned code = mayBeWide ? 0xf000 | (name[1] & 63) << 6 | (name[2] & 63) : 0;
    const bool isWide = code >= kFirstWide && code <= kLastWide;
    narrow += isWide ? char(code - kFirstWide + '!') : name[0];
    name.remove_prefix(isWide ? 3 : 1);
  }
  return narrow;
}

}  // namespace

std::optional<std::int64_t> wholeNumberSpelled(std::string_view name) {
  const std::string_view digits = name.substr(name.starts_with('-'));
  if (digits.size() < 2 || !isDigit(digits[0]) || allDigits(digits)) return std::nullopt;
  if (digits[0] == '0' && digits[1] != '.') return std::nullopt;
  return wholeValue(name);
}

bool hasLooseAccent(std::string_view name) {
  // Combining marks, Hangul's letters and the kana's voicing marks, by the ends of their ranges.
  constexpr std::string_view kRanges[][2] = {
      {"\xcc\x80", "\xcd\xaf"}, {"\xe1\x84\x80", "\xe1\x87\xbf"}, {"\xe3\x82\x99", "\xe3\x82\x9a"}};
  for (std::size_t at = 0; at < name.size(); ++at) {
    if (!(name[at] & 0x80)) continue;
    for (const auto& [first, last] : kRanges) {
      const std::string_view character = name.substr(at, first.size());
      if (character >= first && character <= last) return true;
    }
  }
  return false;
}

bool isOddlySpelled(std::string_view name) {
  return wholeNumberSpelled(name) || name.find(kNoBreakSpace) != std::string_view::npos ||
         hasLooseAccent(name);
}

Buffer<Vertex> addPlainly(const Labels& labels, IdTable& plain, const Control& control) {
  Pacer pacer(control);
  const bool mergesNumbers = !hasFractions(labels, pacer);
  Buffer<Vertex> vertices(labels.size());
  for (Vertex v = 0; v < labels.size(); ++v) {
    pacer.spend(1);
    std::optional<std::int64_t> number;
    if (!labels.isName(v)) {
      number = std::int64_t(labels.number(v));
    } else if (mergesNumbers) {
      number = wholeNumberSpelled(labels.name(v));
    }
    vertices[v] =
        number ? plain.vertexOf(*number) : plain.vertexOf(withPlainSpaces(labels.name(v)));
  }
  return vertices;
}

void warnOfLookAlikes(const IdTable& ids, Warnings& warnings, const Control& control) {
  const Labels& labels = ids.labels();
  if (!labels.hasNames()) return;
  Pacer pacer(control);
  std::map<std::string, std::string_view> seen;
  for (Vertex v = 0; v < ids.size(); ++v) {
    pacer.spend(1);
    if (!labels.isName(v)) continue;
    const std::string_view name = labels.name(v);
    const auto warn = [&](const std::string& pair) {
      warnings.add("twice", 0, pair + " are different vertices");
    };
    if (const auto value = wholeValue(name); value && ids.find(*value)) {
      return warn(shown(name) + " and " + std::to_string(*value));
    }
    if (ids.size() > kMostTypedIds || name.size() > kLongestTypedName) continue;
    std::string folded = withNarrowLetters(withPlainSpaces(name));
    std::ranges::transform(folded, folded.begin(), lowered);
    if (folded.ends_with('.')) folded.pop_back();
    const auto [other, fresh] = seen.emplace(folded, name);
    if (!fresh) return warn(shown(other->second) + " and " + shown(name));
  }
}

}  // namespace replique::formats
