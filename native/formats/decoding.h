#pragma once

#include "formats/input.h"

namespace replique::formats {

// Each returns its input as it is, or decoded if its first bytes call for that.

// Unpacks gzip, and refuses the other archives by name.
Input unpacked(Input input);
// Drops a byte-order mark, and turns UTF-16 and UTF-32 into UTF-8.
Input inUtf8(Input input);

}  // namespace replique::formats
