#pragma once

#include <cstddef>
#include <cstdint>

#include "kernels/dispatch.h"

namespace replique {

// A bundle is so many groups side by side, or one large group spread over all the lanes.
constexpr std::size_t kBundleLanes = 8;

// Row r of the bundles is members[r * kBundleLanes …], with a member of each lane's group. A group
// that is shorter than its bundle is filled up with neutral values.
struct Bundles {
  const std::uint32_t* firstRows;  // of each bundle, and one more
  const std::uint32_t* members;    // indices of values
  const bool* isSpread;            // such a group counts as the first lane's
};

struct Shares {
  float* ofVertices;  // 0 is neutral
  // For each lane of each bundle.
  float* idle;    // the share of leaving the group empty
  float* scales;  // what its shares have been multiplied by
};

constexpr float kNeutralBelief = -1e30F;

struct Beliefs {
  float* ofVertices;  // kNeutralBelief is neutral
  float* charges;     // beside the members: what the group asks of each
  float* scratch;     // two values for each member of the longest bundle
  float inertia;      // the part of its last value that a charge keeps
};

// They give the same bits on every instruction set.
struct PriceKernels {
  // Scales the shares of each group of the bundles [begin, end) so that they add up to 1, and
  // `overshoot` of the way further. Returns by how much they missed 1 before, in all. The groups
  // of a bundle share no vertex.
  float (*balance)(const Bundles& bundles, std::size_t begin, std::size_t end, const Shares& shares,
                   float overshoot);
  // Each group charges each member a soft maximum of 0 and what the others would believe without
  // this group. Two values whose difference is `softness` or more have their plain maximum. No
  // bundle is spread.
  void (*charge)(const Bundles& bundles, std::size_t begin, std::size_t end, const Beliefs& beliefs,
                 float softness);
  // Replaces each value, from -80 to 80, with its exponential. The count is a multiple of
  // kBundleLanes.
  void (*exponentials)(float* values, std::size_t count);
};

template <>
const PriceKernels& kernelsFor<PriceKernels, Isa::Scalar>();
template <>
const PriceKernels& kernelsFor<PriceKernels, Isa::Avx2>();
template <>
const PriceKernels& kernelsFor<PriceKernels, Isa::Avx512>();
template <>
const PriceKernels& kernelsFor<PriceKernels, Isa::Neon>();

}  // namespace replique
