#pragma once

#include <cstddef>
#include <cstdint>

#include "kernels/dispatch.h"

namespace replique {

// A vertex's count of conflicts is a byte, whose top bit marks the chosen vertices.
constexpr std::uint32_t kMaxGroups = 127;
constexpr std::uint8_t kChosenMark = 128;
// A group's counts are read as one vector.
constexpr std::uint32_t kMaxGroupSize = 64;
// The words of a row are marked in one word.
constexpr std::uint32_t kMaxGroupedOrder = 64 * 64;

// Vertices numbered group by group.
struct GroupGraph {
  const std::uint64_t* conflicts;  // a row for each vertex, without those in its own group
  std::size_t words;               // in a row
  const std::uint32_t* starts;     // of each group, and the end of the last
  const std::uint8_t* groupOf;
};

// Two groups whose chosen vertices conflict.
struct Clash {
  std::uint16_t first;
  std::uint16_t second;
};

// One chosen vertex in each group, conflicts or not.
struct GroupChoice {
  std::uint32_t choices[kMaxGroups];
  std::uint64_t changedAt[kMaxGroups];
  Clash clashes[kMaxGroups * kMaxGroups / 2];  // which leaves a vector to spare
  std::uint32_t clashCount;
  std::uint64_t steps;
  std::uint64_t random;
  std::uint64_t* chosen;  // as a set, followed by a vector of zeros
  std::uint8_t* counts;   // of the chosen vertices that each conflicts with; 64 more may be read
};

struct GroupKernels {
  // Takes at least one step, and stops at step `until` or with at most `few` clashes. There must be
  // a clash.
  void (*walk)(const GroupGraph& graph, GroupChoice& choice, std::uint64_t until,
               std::uint32_t few);
};

template <>
const GroupKernels& kernelsFor<GroupKernels, Isa::Scalar>();
template <>
const GroupKernels& kernelsFor<GroupKernels, Isa::Avx2>();
template <>
const GroupKernels& kernelsFor<GroupKernels, Isa::Avx512>();
template <>
const GroupKernels& kernelsFor<GroupKernels, Isa::Neon>();

}  // namespace replique
