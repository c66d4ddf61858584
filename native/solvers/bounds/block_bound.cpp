#include "solvers/bounds/block_bound.h"

#include <algorithm>
#include <bit>
#include <map>
#include <tuple>

#include "base/counting_sort.h"
#include "solvers/proof/proof.h"

namespace replique {
namespace {

constexpr int kStrayRounds = 8;
constexpr int kMergingRounds = 4;
// Blocks merge if their conflicts are this many times as dense as the graph's.
constexpr double kMergingExcess = 2.5;
constexpr Vertex kLargestBlock = 128;
constexpr Work kWorkPerBlock = 2'000'000;
constexpr Work kWorkPerStep = 2;
constexpr std::size_t kStepsPerSortedEntry = 4;
// The number of shared conflicts rises by one, and later by this part of itself.
constexpr Vertex kGrowthDivisor = 4;

// Its few tries cost little, but most proofs are over sooner.
constexpr Work kWorkBeforeBlocks = 1'000'000;
constexpr double kClaim = 3;
// Blocks are joined by nearly all pairs, so it is as likely as not to suit at this part of
// conflicts.
constexpr double kDoubtfulConflicts = 0.25;
constexpr Work kTryPerEntry = 40;

class Blocks final : public Technique {
 public:
  using Technique::Technique;

  double claim() const override {
    if (proof_.spent() < kWorkBeforeBlocks || !proof_.forest.isWhole()) return 0;
    if (!problem_.hasRoomForConflicts() || (blocks_ && blocks_->finished())) return 0;
    return kClaim;
  }
  double promise() const override {
    return fade(1 - problem_.graph().density(), kDoubtfulConflicts);
  }
  Work entryFee() const override {
    const Work counting = blocks_ ? 0 : proof_.forest.matrix().words();
    return problem_.conflictsFee() + (kTryPerEntry + counting) * problem_.size();
  }
  bool standsAlone() const override { return true; }

  Work advance(Work /*work*/, const Control& control) override {
    const Work fee = problem_.conflictsFee();
    if (!blocks_) blocks_.emplace(problem_.conflicts(control), proof_.forest.matrix());
    return fee + blocks_->step(proof_.bracket.bound, control);
  }

 private:
  Problem& problem_ = proof_.problem;
  std::optional<BlockBound> blocks_;
};

}  // namespace

std::unique_ptr<Technique> blockTechnique(Proof& proof) { return std::make_unique<Blocks>(proof); }

bool BlockBound::finished() const { return least_ > 0 && least_ >= mostShared_; }

void BlockBound::countShared(Pacer& pacer) {
  const AdjacencyLists& lists = problem_.lists;
  shared_ = Buffer<Vertex>(lists.entries());
  for (Vertex v = 0; v < lists.order(); ++v) {
    pacer.spend(lists[v].size() * (matrix_.words() / 4 + 1));
    for (std::uint64_t entry = lists.offsets[v]; entry < lists.offsets[v + 1]; ++entry) {
      const std::uint64_t* other = matrix_.row(lists.targets[entry]);
      Vertex shared = lists.order();
      for (std::size_t i = 0; i < matrix_.words(); ++i) {
        shared -= std::popcount(matrix_.row(v)[i] | other[i]);
      }
      shared_[entry] = shared;
      mostShared_ = std::max(mostShared_, shared);
    }
  }
}

// A block is known by one of its first vertices.
std::vector<Vertex> BlockBound::joinSharing(Vertex least) const {
  const AdjacencyLists& lists = problem_.lists;
  const Vertex none = lists.order();
  std::vector<Vertex> blocks(lists.order(), none);
  std::vector<Vertex> open;
  for (Vertex root = 0; root < lists.order(); ++root) {
    if (blocks[root] != none) continue;
    blocks[root] = root;
    for (open.push_back(root); !open.empty();) {
      const Vertex v = open.back();
      open.pop_back();
      for (std::uint64_t entry = lists.offsets[v]; entry < lists.offsets[v + 1]; ++entry) {
        const Vertex u = lists.targets[entry];
        if (shared_[entry] < least || blocks[u] != none) continue;
        blocks[u] = root;
        open.push_back(u);
      }
    }
  }
  return blocks;
}

// Label propagation, in which a conflict counts for more the more its ends share.
void BlockBound::moveStrays(std::vector<Vertex>& blocks, Pacer& pacer) const {
  const AdjacencyLists& lists = problem_.lists;
  std::vector<std::uint64_t> votes(lists.order());
  bool moved = true;
  for (int round = 0; moved && round < kStrayRounds; ++round) {
    moved = false;
    for (Vertex v = 0; v < lists.order(); ++v) {
      pacer.spend(2 * lists[v].size());
      for (std::uint64_t entry = lists.offsets[v]; entry < lists.offsets[v + 1]; ++entry) {
        votes[blocks[lists.targets[entry]]] += 1 + shared_[entry];
      }
      Vertex best = blocks[v];
      for (const Vertex u : lists[v]) {
        if (votes[blocks[u]] > votes[best]) best = blocks[u];
      }
      for (const Vertex u : lists[v]) votes[blocks[u]] = 0;
      moved |= std::exchange(blocks[v], best) != best;
    }
  }
}

// Pairs off the blocks, densest conflicts first. Returns whether any merged.
bool BlockBound::mergeClosest(std::vector<Vertex>& blocks, Pacer& pacer) const {
  const AdjacencyLists& lists = problem_.lists;
  pacer.spend(kStepsPerSortedEntry * lists.entries());
  std::vector<double> sizes(lists.order());
  std::map<std::pair<Vertex, Vertex>, Vertex> links;
  for (Vertex v = 0; v < lists.order(); ++v) {
    ++sizes[blocks[v]];
    for (const Vertex u : lists[v]) {
      if (blocks[u] < blocks[v]) ++links[{blocks[u], blocks[v]}];
    }
  }
  const double least = kMergingExcess * double(lists.entries()) / lists.order() / lists.order();
  std::vector<std::tuple<double, Vertex, Vertex>> close;
  for (const auto& [pair, count] : links) {
    // One conflict between two small blocks says nothing.
    const double density = (count - 1) / sizes[pair.first] / sizes[pair.second];
    if (density >= least) close.emplace_back(-density, pair.first, pair.second);
  }
  std::ranges::sort(close);
  std::vector<std::optional<Vertex>> targets(lists.order());
  for (const auto& [_, first, second] : close) {
    if (!targets[first] && !targets[second]) targets[first] = targets[second] = first;
  }
  for (Vertex& block : blocks) block = targets[block].value_or(block);
  return !close.empty();
}

// Nothing if a block is too hard, or if the sum reaches `limit`.
std::optional<Weight> BlockBound::sumOfOptima(std::span<const Vertex> blocks, Weight limit,
                                              Pacer& pacer) {
  std::vector<Vertex> starts(blocks.size() + 1);
  std::vector<Vertex> members(blocks.size());
  countingSort<Vertex>(
      blocks.size(), starts, [&](Vertex v) { return blocks[v]; },
      [&](Vertex v, Vertex position) { members[position] = v; });
  const auto isTooLarge = [](Vertex begin, Vertex end) { return end - begin > kLargestBlock; };
  if (std::ranges::adjacent_find(starts, isTooLarge) != starts.end()) return std::nullopt;

  PartTaker taker(Vertex(blocks.size()));
  Weight sum = 0;
  for (std::size_t block = 0; block < blocks.size() && sum < limit; ++block) {
    const auto own = std::span(members).subspan(starts[block], starts[block + 1] - starts[block]);
    if (own.empty()) continue;
    const ConflictProblem part = taker.take(problem_, own);
    Work work = 0;
    Record best;
    const bool solved = search_->improve(part.view(), best, kWorkPerBlock, work);
    pacer.spend(work / kWorkPerStep);
    if (!solved) return std::nullopt;
    sum += best.weight;
  }
  return sum < limit ? std::optional(sum) : std::nullopt;
}

Work BlockBound::step(Weight& bound, const Control& control) {
  Pacer pacer(control);
  if (least_ == 0) countShared(pacer);
  least_ += 1 + least_ / kGrowthDivisor;
  std::vector<Vertex> blocks = joinSharing(least_);
  for (int round = 0; round == 0 || (round <= kMergingRounds && mergeClosest(blocks, pacer));
       ++round) {
    moveStrays(blocks, pacer);
    bound = sumOfOptima(blocks, bound, pacer).value_or(bound);
  }
  return kWorkPerStep * pacer.spent();
}

}  // namespace replique
