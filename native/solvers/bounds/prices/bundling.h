#pragma once

#include <vector>

#include "base/pacer.h"
#include "base/parallel.h"
#include "kernels/prices/kernels.h"
#include "solvers/bounds/prices/group_list.h"

namespace replique {

// Arranges groups for the kernels, which work on an array of values with a slot for each vertex.
//
// The groups of a *wave* share no vertex. So they can be taken eight at a time, as a bundle, and
// the bundles of a wave on any number of threads.
class Bundling {
 public:
  static constexpr std::uint32_t kNone = ~std::uint32_t{0};

  // Without waves, the groups are only sorted by size. Any may then meet, and none is spread.
  explicit Bundling(bool inWaves) : inWaves_(inWaves) {}

  // A vertex whose slot is kNone is left out of its groups. The others' are below `slotCount`.
  void arrange(const GroupList& groups, std::span<const std::uint32_t> slots,
               std::uint32_t slotCount, Pacer& pacer);

  // The array of values needs this many. Those past the slots fill up the short groups, and must
  // be neutral.
  std::size_t valueCount() const { return valueCount_; }
  std::size_t bundleCount() const { return firstRows_.size() - 1; }
  std::size_t memberCount() const { return members_.size(); }
  std::size_t mostRows() const { return mostRows_; }
  Bundles bundles() const { return {firstRows_.data(), members_.data(), isSpread_.data()}; }
  // For each lane of each bundle, its group or kNone.
  std::span<const std::uint32_t> laneGroups() const { return laneGroups_.items(); }

  // Calls task(begin, end) for ranges of bundles, wave after wave, and adds up what it returns.
  // The ranges do not depend on the threads.
  template <typename Task>
  double forEachRange(const Control& control, const Task& task) {
    double total = 0;
    for (std::size_t wave = 0; wave + 1 < firstBundles_.size(); ++wave) {
      const std::size_t first = firstBundles_[wave];
      const std::size_t count = firstBundles_[wave + 1] - first;
      if (count <= kBundlesPerTask || wave == kWaves - 1) {
        total += task(first, first + count);
        continue;
      }
      results_.resize(ceilDiv(count, kBundlesPerTask));
      parallelRanges(control, count, kBundlesPerTask, [&](std::size_t begin, std::size_t end) {
        results_[begin / kBundlesPerTask] = task(first + begin, first + end);
      });
      for (const float result : results_) total += result;
    }
    return total;
  }

 private:
  // The last wave takes the groups that fit no other, each spread and on one thread.
  static constexpr std::uint32_t kWaves = 64;
  static constexpr std::size_t kBundlesPerTask = 1024;

  struct Entry {
    std::uint32_t group;
    std::uint32_t key;  // its wave, and then its size
    std::uint32_t size;
    std::size_t begin;  // in listed_
  };

  void listEntries(const GroupList& groups, std::span<const std::uint32_t> slots);
  void packBundles(std::uint32_t slotCount);
  void addBundle(std::span<const Entry> lanes, std::uint32_t filler);
  void addSpread(const Entry& entry, std::uint32_t filler);
  std::uint32_t* addRows(std::uint32_t rows, std::uint32_t filler, bool isSpread);

  bool inWaves_;
  Stack<std::uint64_t> wavesAt_;  // for each slot, the waves that it is in
  Stack<std::uint32_t> listed_;   // the slots of the entries' members
  Stack<Entry> entries_, sorted_;

  Stack<std::uint32_t> firstBundles_;  // of each wave, and one more
  Stack<std::uint32_t> firstRows_, members_, laneGroups_;
  Stack<bool> isSpread_;
  std::size_t valueCount_ = 0;
  std::size_t mostRows_ = 0;
  std::vector<float> results_;
};

}  // namespace replique
