#include "solvers/bounds/prices/bundling.h"

#include <algorithm>
#include <bit>

#include "base/counting_sort.h"

namespace replique {
namespace {

// Groups are bundled with others of their size, or above this of much the same size.
constexpr std::uint32_t kExactSizes = 8;
constexpr std::uint32_t kSizeKeys = 16;
// Each task has its fillers in a cache line of its own.
constexpr std::size_t kFillersPerTask = 16;

std::uint32_t sizeKey(std::uint32_t size) {
  if (size <= kExactSizes) return size;
  const auto doublings = std::uint32_t(std::bit_width((size - 1) / kExactSizes));
  return std::min(kExactSizes + doublings, kSizeKeys - 1);
}

}  // namespace

void Bundling::arrange(const GroupList& groups, std::span<const std::uint32_t> slots,
                       std::uint32_t slotCount, Pacer& pacer) {
  wavesAt_.assign(slotCount, 0);
  listEntries(groups, slots);
  pacer.spend(groups.memberships() + 4 * groups.count());
  packBundles(slotCount);
  pacer.spend(members_.size() / 2 + 6 * groups.count());
}

// Each group goes in the first wave that has none of its members yet.
void Bundling::listEntries(const GroupList& groups, std::span<const std::uint32_t> slots) {
  listed_.resize(groups.memberships() + 1);
  entries_.resize(0);
  std::size_t end = 0;
  for (std::uint32_t group = 0; group < groups.count(); ++group) {
    const std::size_t begin = end;
    for (const Vertex v : groups[group]) {
      listed_[end] = slots[v];
      end += slots[v] != kNone;
    }
    std::uint64_t full = 0;
    for (std::size_t i = begin; inWaves_ && i < end; ++i) full |= wavesAt_[listed_[i]];
    const auto wave = std::min<std::uint32_t>(std::countr_one(full), kWaves - 1);
    for (std::size_t i = begin; i < end; ++i) wavesAt_[listed_[i]] |= std::uint64_t{1} << wave;
    const auto size = std::uint32_t(end - begin);
    if (size > 0) entries_.push({group, wave * kSizeKeys + sizeKey(size), size, begin});
  }
}

void Bundling::packBundles(std::uint32_t slotCount) {
  std::uint32_t starts[kWaves * kSizeKeys + 1];
  std::uint32_t waves = 0;
  for (const Entry& entry : entries_) waves = std::max(waves, entry.key / kSizeKeys + 1);
  sorted_.resize(entries_.size());
  countingSort<std::uint32_t>(
      entries_.size(), std::span(starts, waves * kSizeKeys + 1),
      [&](std::size_t i) { return entries_[i].key; },
      [&](std::size_t i, std::uint32_t position) { sorted_[position] = entries_[i]; });

  const std::size_t fillers = roundUp(slotCount, kFillersPerTask);
  const std::size_t mostTasks = entries_.size() / (kBundleLanes * kBundlesPerTask) + 2;
  valueCount_ = fillers + mostTasks * kFillersPerTask;
  mostRows_ = 0;
  firstBundles_.assign(1, 0);
  firstRows_.assign(1, 0);
  members_.resize(0);
  laneGroups_.resize(0);
  isSpread_.resize(0);
  for (std::uint32_t wave = 0; wave < waves; ++wave) {
    const bool isLast = wave == kWaves - 1;
    const std::size_t end = starts[(wave + 1) * kSizeKeys];
    for (std::size_t at = starts[wave * kSizeKeys]; at < end;) {
      const std::size_t task =
          isLast ? 0 : (bundleCount() - firstBundles_.back()) / kBundlesPerTask;
      const auto filler = std::uint32_t(fillers + task * kFillersPerTask);
      const auto lanes = sorted_.items().subspan(at, std::min(kBundleLanes, end - at));
      const bool isWasteful =
          lanes.size() <= kBundleLanes / 2 && lanes.back().size > 2 * kBundleLanes;
      if (inWaves_ && (isLast || isWasteful)) {
        addSpread(sorted_[at++], filler);
      } else {
        addBundle(lanes, filler);
        at += lanes.size();
      }
    }
    firstBundles_.push(std::uint32_t(bundleCount()));
  }
}

// They start full of fillers.
std::uint32_t* Bundling::addRows(std::uint32_t rows, std::uint32_t filler, bool isSpread) {
  mostRows_ = std::max<std::size_t>(mostRows_, rows);
  const std::size_t first = members_.size();
  members_.resize(first + rows * kBundleLanes);
  firstRows_.push(firstRows_.back() + rows);
  isSpread_.push(isSpread);
  std::uint32_t* added = members_.data() + first;
  for (std::uint32_t at = 0; at < rows * kBundleLanes; ++at) added[at] = filler + at % kBundleLanes;
  return added;
}

void Bundling::addBundle(std::span<const Entry> lanes, std::uint32_t filler) {
  std::uint32_t* rows = addRows(std::ranges::max(lanes, {}, &Entry::size).size, filler, false);
  for (std::uint32_t lane = 0; lane < kBundleLanes; ++lane) {
    const Entry entry = lane < lanes.size() ? lanes[lane] : Entry{kNone, 0, 0, 0};
    for (std::uint32_t row = 0; row < entry.size; ++row) {
      rows[row * kBundleLanes + lane] = listed_[entry.begin + row];
    }
    laneGroups_.push(entry.group);
  }
}

void Bundling::addSpread(const Entry& entry, std::uint32_t filler) {
  std::uint32_t* rows = addRows(std::uint32_t(ceilDiv(entry.size, kBundleLanes)), filler, true);
  std::copy_n(listed_.data() + entry.begin, entry.size, rows);
  for (std::size_t lane = 0; lane < kBundleLanes; ++lane)
    laneGroups_.push(lane == 0 ? entry.group : kNone);
}

}  // namespace replique
