#include "solvers/resume/division.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "solvers/proof/tree/lane.h"
#include "solvers/resume/errand.h"

namespace replique {
namespace {

// Pieces are branched on until none has more than this part of a share's work.
constexpr double kLargestPart = 0.25;
constexpr std::size_t kMostBranchingsPerShare = 4;
constexpr std::size_t kMostPieces = 4096;

// The members of a family stay together, or each share would solve their common part again.
std::vector<Pieces> familiesOf(Pieces pieces) {
  std::vector<Pieces> families;
  for (Piece& piece : pieces) {
    if (families.empty() || !piece.continuesFamily) families.emplace_back();
    families.back().push_back(std::move(piece));
  }
  return families;
}

// The estimates, or if one is unknown the bulks.
std::vector<double> loadsOf(const std::vector<Pieces>& families) {
  std::vector<double> loads;
  loads.reserve(families.size());
  for (const Pieces& family : families) loads.push_back(workOf(family));
  if (std::ranges::all_of(loads, [](double load) { return std::isfinite(load); })) return loads;
  for (std::size_t i = 0; i < families.size(); ++i) loads[i] = bulkOf(families[i].back());
  return loads;
}

bool canBranch(const Pieces& family) {
  const Piece& piece = family[0];
  return family.size() == 1 && isByColours(piece.approach) && !piece.candidates.empty() &&
         piece.candidates.size() <= kMaxColouredOrder;
}

// The branches that the tree would take there, the smallest first.
Pieces branchesOf(Piece piece, const FixedPoint& fixed, Weight floor, const Control& control) {
  dropUnfit(piece, fixed.graph());
  const auto source =
      partSource(fixed, candidatesOf({piece}), piece.approach == Approach::TreeInOrder, control);
  Lane lane(*source);
  lane.raiseFloor(floor);
  lane.start({piece.clique, piece.candidates}, control);
  std::vector<Task> tasks;
  std::uint64_t listed = 0;
  while (lane.spareDepth() && listed < kMostListed / kMostBranchingsPerShare) {
    const Task& task = tasks.emplace_back(lane.giveAway());
    listed += task.clique.size() + task.candidates.size();
  }
  lane.listOpen(tasks);
  if (lane.found().weight > floor) tasks.push_back({lane.found().clique, {}});

  Pieces branches;
  for (auto task = tasks.rbegin(); task != tasks.rend(); ++task) {
    branches.push_back({std::move(task->clique), std::move(task->candidates), piece.approach});
  }
  apportion(piece.work, branches);
  return branches;
}

void branchOnLargest(std::vector<Pieces>& families, std::size_t count, const FixedPoint& fixed,
                     Weight floor, const Control& control) {
  for (std::size_t left = kMostBranchingsPerShare * count; left > 0; --left) {
    const std::vector<double> loads = loadsOf(families);
    double most = kLargestPart * std::reduce(loads.begin(), loads.end()) / double(count);
    auto largest = families.end();
    for (std::size_t i = 0; i < families.size(); ++i) {
      if (loads[i] <= most || !canBranch(families[i])) continue;
      most = loads[i];
      largest = families.begin() + std::ptrdiff_t(i);
    }
    if (largest == families.end() || families.size() > kMostPieces) return;
    const auto branches = familiesOf(branchesOf(largest->front(), fixed, floor, control));
    families.insert(families.erase(largest), branches.begin(), branches.end());
  }
}

// The share of each load. The largest go first, each to the share that has least.
std::vector<std::size_t> deal(const std::vector<double>& loads, std::size_t count) {
  std::vector<std::size_t> order(loads.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(), [&](std::size_t i) { return loads[i]; });
  std::vector<double> sums(count);
  std::vector<std::size_t> owners(loads.size());
  for (const std::size_t i : order) {
    owners[i] = std::size_t(std::ranges::min_element(sums) - sums.begin());
    sums[owners[i]] += loads[i];
  }
  return owners;
}

}  // namespace

std::vector<Checkpoint> divideCheckpoint(const Graph& graph, Checkpoint checkpoint,
                                         std::size_t count, const Control& control) {
  const FixedPoint fixed(graph);
  std::vector<Pieces> families = familiesOf(std::exchange(checkpoint.pieces, {}));
  branchOnLargest(families, count, fixed, fixed.sum(checkpoint.best), control);

  const std::vector<std::size_t> owners = deal(loadsOf(families), count);
  std::vector<Checkpoint> shares(count, checkpoint);
  for (std::size_t i = 0; i < families.size(); ++i) {
    std::ranges::move(families[i], std::back_inserter(shares[owners[i]].pieces));
  }
  std::erase_if(shares, [](const Checkpoint& share) { return share.pieces.empty(); });
  if (shares.empty()) shares.push_back(std::move(checkpoint));
  if (shares.size() > 1) {
    for (Checkpoint& share : shares) share.isShare = true;
  }
  return shares;
}

}  // namespace replique
