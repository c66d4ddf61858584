#pragma once

#include "formats/bytes/input.h"

namespace replique::formats {

// Each returns its input as it is, or decoded if its first bytes call for that.

// Unpacks gzip, and refuses the other archives by name.
Input unpacked(Input input);
// Drops a byte-order mark, and turns UTF-16 and UTF-32 into UTF-8.
Input inUtf8(Input input);

// Whether the number is a Unicode character, and not half of a pair or past the last.
bool isCharacter(std::uint32_t code);
// The character that two units of UTF-16 make, if they are its halves.
std::optional<std::uint32_t> surrogatePair(std::uint32_t high, std::uint32_t low);
std::string utf8Of(std::uint32_t code);
std::string fromWindows1252(std::string_view bytes);

}  // namespace replique::formats
