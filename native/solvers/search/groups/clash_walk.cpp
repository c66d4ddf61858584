// The walk itself is in kernels/groups. Here its choices become cliques: dropping one group of each
// clash leaves one, and where several clashes share a group, few need be dropped.
#include <algorithm>
#include <bitset>
#include <optional>

#include "base/bits.h"
#include "base/random.h"
#include "kernels/groups/kernels.h"
#include "solvers/search/groups/groups.h"

namespace replique {
namespace {

constexpr Work kWorkPerStep = 30;
constexpr Work kWorkPerClash = 10;

class ClashWalk final : public Searcher {
 public:
  ClashWalk(const Groups& groups, std::uint64_t seed)
      : groups_(groups),
        words_(ceilDiv(groups.order(), 64)),
        rows_(groups.order() * words_),
        groupOf_(groups.order()),
        chosen_(words_),
        counts_(64 * words_) {
    for (Vertex v = 0; v < groups.order(); ++v) {
      groupOf_[v] = std::uint8_t(groups.groupOf[v]);
      for (const Vertex u : groups.between[v]) setBit(&rows_[v * words_], u);
    }
    choice_.chosen = chosen_.data();
    choice_.counts = counts_.data();
    Random random(seed);
    for (Vertex group = 0; group < groups.count(); ++group) {
      const Vertex start = groups.starts[group];
      chooseFirst(start + random.below(groups.starts[group + 1] - start));
    }
    choice_.random = random.next();
  }

  Slice advance(Work work, const Control& /*control*/) override {
    const GroupGraph graph{rows_.data(), words_, groups_.starts.data(), groupOf_.data()};
    const Work stepWork = kWorkPerStep + words_;
    Slice slice;
    while (slice.work < work && slice.found.empty()) {
      const std::uint64_t before = choice_.steps;
      if (choice_.clashCount == 0 && dropped_ == 0) return {work, 0, {}};
      const std::uint64_t steps = (work - slice.work) / stepWork + 1;
      if (choice_.clashCount > 0) kernels_.walk(graph, choice_, before + steps, promisingClashes());
      slice.moves += choice_.steps - before;
      slice.work += (choice_.steps - before) * stepWork + kWorkPerClash * (choice_.clashCount + 1);
      if (choice_.clashCount <= promisingClashes()) slice.found = betterClique();
    }
    return slice;
  }

  void adopt(std::span<const Vertex> /*clique*/, const Control& /*control*/) override {}

 private:
  void chooseFirst(Vertex v) {
    choice_.choices[groupOf_[v]] = v;
    setBit(chosen_.data(), v);
    counts_[v] += kChosenMark;
    for (const Vertex u : groups_.between[v]) {
      ++counts_[u];
      if (hasBit(chosen_.data(), u))
        choice_.clashes[choice_.clashCount++] = {groupOf_[v], groupOf_[u]};
    }
  }

  // One dropped group seldom settles more clashes than two, or in one case three.
  std::uint32_t promisingClashes() const { return dropped_ <= 1 ? 0 : 2 * dropped_ - 1; }

  // Drops the group with the most clashes, again and again. Nothing unless that is a new record.
  std::vector<Vertex> betterClique() {
    const std::span<const Clash> clashes(choice_.clashes, choice_.clashCount);
    std::bitset<kMaxGroups> gone;
    for (Vertex count = 0; count < dropped_; ++count) {
      std::uint8_t involved[kMaxGroups] = {};
      std::optional<std::uint16_t> worst;
      for (const auto [first, second] : clashes) {
        if (gone[first] || gone[second]) continue;
        for (const std::uint16_t group : {first, second}) {
          ++involved[group];
          if (!worst || involved[group] > involved[*worst]) worst = group;
        }
      }
      if (!worst) return cliqueWithout(gone);
      gone.set(*worst);
    }
    return {};
  }

  std::vector<Vertex> cliqueWithout(const std::bitset<kMaxGroups>& gone) {
    dropped_ = Vertex(gone.count());
    std::vector<Vertex> clique;
    for (Vertex group = 0; group < groups_.count(); ++group) {
      if (!gone[group]) clique.push_back(groups_.names[choice_.choices[group]]);
    }
    return clique;
  }

  const Groups& groups_;
  const GroupKernels& kernels_ = kernels<GroupKernels>();
  std::size_t words_;
  Buffer<std::uint64_t> rows_;
  Buffer<std::uint8_t> groupOf_;
  Buffer<std::uint64_t> chosen_;
  Buffer<std::uint8_t> counts_;
  GroupChoice choice_{};
  Vertex dropped_ = groups_.count();  // groups that its best clique lacks
};

}  // namespace

bool suitsClashWalk(const Groups& groups) {
  const auto isTooLarge = [](Vertex begin, Vertex end) { return end - begin > kMaxGroupSize; };
  return groups.count() <= kMaxGroups && groups.order() <= kMaxGroupedOrder &&
         std::ranges::adjacent_find(groups.starts, isTooLarge) == groups.starts.end();
}

std::unique_ptr<Searcher> clashWalk(const Groups& groups, std::uint64_t seed) {
  return std::make_unique<ClashWalk>(groups, seed);
}

}  // namespace replique
