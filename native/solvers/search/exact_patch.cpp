#include "solvers/search/exact_patch.h"

#include <algorithm>

namespace replique {
namespace {

// Of a part where two cliques differ that is smaller or larger than these, the heavier side is
// taken whole: a proof could do no better, or would take too long.
constexpr std::size_t kSmallestProvedPart = 4;
constexpr std::size_t kLargestProvedPart = std::size_t{1} << 16;
constexpr Work kMergeLimit = 1'000'000;
constexpr Work kWorkPerStep = 2;

}  // namespace

bool ExactPatch::solve(std::span<const Vertex> free, Flags flags, std::uint8_t member, Work limit,
                       Change& change, const Control& control) {
  Weight before = 0;
  for (const Vertex v : free) before += flags[v] & member ? problem_.weight(v) : 0;
  change.work += prover_.start(taker_.take(problem_, free).view(), before - 1, control);
  change.work += prover_.advance(limit, control);
  if (!prover_.finished()) return false;
  const std::optional<Record>& best = prover_.found();
  if (!best) return true;

  change.gain += best->weight - before;
  for (Vertex i = 0; i < free.size(); ++i) {
    const bool wasIn = flags[free[i]] & member;
    if (wasIn != std::ranges::binary_search(best->clique, i)) change.flips.push_back(free[i]);
  }
  return true;
}

ExactPatch::Change ExactPatch::merge(Flags flags, std::uint8_t member, std::uint8_t other,
                                     const Control& control) {
  Pacer pacer(control);
  std::vector<bool> seen(flags.size());
  const auto differs = [&](Vertex v) {
    return bool(flags[v] & member) != bool(flags[v] & other) && !seen[v];
  };
  Change change;
  std::vector<Vertex> part;
  for (Vertex first = 0; first < flags.size(); ++first) {
    if (!differs(first)) continue;
    part.assign({first});
    seen[first] = true;
    for (std::size_t next = 0; next < part.size(); ++next) {
      pacer.spend(1 + problem_.lists[part[next]].size());
      for (const Vertex u : problem_.lists[part[next]]) {
        if (!differs(u)) continue;
        seen[u] = true;
        part.push_back(u);
      }
    }
    mergePart(part, flags, member, change, control);
  }
  change.work += flags.size() + kWorkPerStep * pacer.spent();
  return change;
}

void ExactPatch::mergePart(std::span<Vertex> part, Flags flags, std::uint8_t member, Change& change,
                           const Control& control) {
  if (part.size() >= kSmallestProvedPart && part.size() <= kLargestProvedPart) {
    std::ranges::sort(part);
    if (solve(part, flags, member, kMergeLimit, change, control)) return;
  }
  Weight gain = 0;
  for (const Vertex v : part) gain += flags[v] & member ? -problem_.weight(v) : problem_.weight(v);
  if (gain <= 0) return;
  change.gain += gain;
  change.flips.insert(change.flips.end(), part.begin(), part.end());
}

}  // namespace replique
