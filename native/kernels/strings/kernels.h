#pragma once

#include <cstddef>
#include <cstdint>

#include "kernels/dispatch.h"

// Distances from one string, the text, to many at once, the patterns. Each pattern has a lane of a
// vector, and each of its places a bit of that lane. A longer one has that lane in several slabs.
namespace replique {

// The lanes of all the patterns of a call.
constexpr std::size_t kSlabBytes = 256;

struct Patterns {
  std::size_t laneBytes;  // 1, 2 or 4; under the edit distance, 4 if there are several slabs
  std::size_t slabs;      // at least 1
  // Sets of places, each of `slabs` slabs. Set 0 is empty. Set slots[s] has the places that hold
  // the symbol s.
  const std::uint8_t* sets;
  const std::uint32_t* slots;
  const std::uint8_t* places;  // the set of all of them
  std::uint8_t* scratch;       // room for two sets
};

struct Texts {
  const std::uint32_t* symbols;
  const std::uint32_t* offsets;  // where each starts, and where the last ends
  std::size_t count;
};

struct StringSearch {
  // The closed range of distances.
  std::int64_t least;
  std::int64_t most;
  // Distances above this are all in range or all out of it, so they need not be exact.
  std::int64_t cutoff;
  // Bit i % 32 of bits[i / 32 * stride + t] gets set if pattern i is in range of text t.
  std::uint32_t* bits;
  std::size_t stride;
  // Called every so often, since one long text may take seconds. It may throw.
  void (*checkpoint)(const void* context);
  const void* context;
};

struct StringKernels {
  using Search = void (*)(const Patterns& patterns, const Texts& texts, const StringSearch& search);
  // All the strings are of one length. The places in a lane of all the slabs must be fewer than a
  // quarter of the numbers that the lane can hold.
  Search hamming;
  Search edit;
};

template <>
const StringKernels& kernelsFor<StringKernels, Isa::Scalar>();
template <>
const StringKernels& kernelsFor<StringKernels, Isa::Avx2>();
template <>
const StringKernels& kernelsFor<StringKernels, Isa::Avx512>();
template <>
const StringKernels& kernelsFor<StringKernels, Isa::Neon>();

}  // namespace replique
