#pragma once

namespace replique {

// A vertex weight, or a sum of them, in fixed point.
using Weight = __int128;

}  // namespace replique
