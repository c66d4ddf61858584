#include "solvers/search/ejection_search.h"

#include <algorithm>
#include <cmath>

#include "base/pacer.h"
#include "solvers/search/lane_strategy.h"

namespace replique {
namespace {

// Work between changes of temperature and looks at the clock.
constexpr std::uint64_t kStride = 20000;
constexpr Vertex kRun = 32;
constexpr Vertex kCachedOrder = 150'000;
// Keeps a member's gain below any that passes, so that one comparison finds the candidates.
constexpr std::int64_t kMemberHandicap = std::int64_t{1} << 62;
// In mean weights.
constexpr double kMelting = 0.7;
constexpr double kMild = 0.25;
constexpr double kCold = 0.1;
// The rest of a cycle is a quench, without which the light vertices would never settle.
constexpr double kWarmPart = 0.9;
constexpr Work kFirstCyclePerEntry = 20;
constexpr Work kMeltingCyclePerEntry = 150;
// With weights it also serves a bit matrix of this density, where the walks do less well.
constexpr double kLeastWeightedDensity = 0.9;

// Beside each walk's 1, where the graph is small enough to have walks.
constexpr double kClaim = 3;

class EjectionStrategy final : public LaneStrategy {
 public:
  explicit EjectionStrategy(Board& board) : LaneStrategy(board, kClaim, Manner::Follows) {}

 private:
  std::unique_ptr<Searcher> makeSearcher(std::uint64_t seed, const Control& control) override {
    return std::make_unique<EjectionSearch>(board_.conflicts(control), seed);
  }
};

}  // namespace

EjectionSearch::EjectionSearch(ConflictView problem, std::uint64_t seed)
    : conflicts_(problem.lists),
      weights_(problem.weights),
      patch_(problem),
      random_(seed),
      gains_(problem.order()),
      flags_(problem.order()),
      cycleLength_(kFirstCyclePerEntry * (problem.order() + conflicts_.entries())),
      mildLength_(cycleLength_),
      outgrowsCache_(problem.order() > kCachedOrder) {
  double total = 0;
  for (Vertex v = 0; v < problem.order(); ++v) total += double(gains_[v] = weightOf(v));
  meanWeight_ = total / problem.order();
}

void EjectionSearch::flip(Vertex v) {
  if (!has(v, kListed)) changed_.push(v);
  flags_[v] = (flags_[v] ^ kMember) | kListed;
  const std::int64_t weight = weightOf(v);
  const auto rivals = conflicts_[v];
  if (has(v, kMember)) {
    weight_ += weight;
    gains_[v] -= kMemberHandicap;
    for (const Vertex u : rivals) gains_[u] -= weight;
  } else {
    weight_ -= weight;
    gains_[v] += kMemberHandicap;
    for (const Vertex u : rivals) {
      if ((gains_[u] += weight) > 0) freed_.push(u);
    }
  }
  work_ += 25 + rivals.size();
}

// v goes in first, so that its rivals' leaving frees only the vertices that stay free.
void EjectionSearch::force(Vertex v) {
  std::int64_t toEject = weightOf(v) - gains_[v];
  flip(v);
  undo_.push(v);
  for (const Vertex* rival = conflicts_[v].data(); toEject > 0; ++rival) {
    if (!has(*rival, kMember)) continue;
    toEject -= weightOf(*rival);
    flip(*rival);
    undo_.push(*rival);
  }
  work_ += conflicts_[v].size() / 2;
  ++moves_;
}

// Makes, in random order, the improving moves that have opened up, but none that ejects `kept`.
void EjectionSearch::refill(Vertex kept) {
  while (!freed_.empty()) {
    std::swap(freed_[random_.below(Vertex(freed_.size()))], freed_.back());
    const Vertex v = freed_.pop();
    work_ += 4;
    if (gains_[v] <= 0) continue;
    if (gains_[v] == weightOf(v) || !conflicts_.contains(kept, v)) force(v);
  }
}

// A loss of x passes with probability (1 - x/16T)^16. That is near exp(-x/T), but needs only roots,
// which round alike on every platform.
std::int64_t EjectionSearch::leastGain() {
  const double root = std::sqrt(std::sqrt(std::sqrt(std::sqrt(random_.uniform()))));
  return std::int64_t(16 * temperature_ * (root - 1));
}

// Asks for what the even swaps of the next run will read first: the flags of their rivals, and
// where those have their lists. GCC drops a call that does nothing else, unless it is inlined.
[[gnu::always_inline]] inline void EjectionSearch::prefetchAfter(Vertex first) const {
  for (Vertex v = first; v < std::min(first + kRun, conflicts_.order()); ++v) {
    if (gains_[v] < 0) continue;
    for (const Vertex u : conflicts_[v]) {
      __builtin_prefetch(&gains_[u]);
      __builtin_prefetch(&flags_[u]);
      __builtin_prefetch(&conflicts_.offsets[u]);
    }
  }
}

// Metropolis moves, each judged before it is made. Most fail, so a run of vertices shares a draw.
void EjectionSearch::sweep(std::uint64_t until) {
  while (work_ < until) {
    const Vertex end = std::min(cursor_ + kRun, conflicts_.order());
    const std::int64_t least = leastGain();
    if (outgrowsCache_) prefetchAfter(end);
    for (Vertex v = cursor_; v < end; ++v) {
      if (gains_[v] < least) continue;
      // Taking every even swap in a fixed order would go round in circles.
      if (gains_[v] == 0 && random_.below(4) == 0) continue;
      undo_.resize(0);
      force(v);
      refill(v);
      keepIfBest();
    }
    cursor_ = end < conflicts_.order() ? end : 0;
    work_ += kRun;
  }
}

// A move that is judged after the refill, and so can bring in a vertex with many conflicts.
void EjectionSearch::chain() {
  work_ += 10;
  if (conflicts_.entries() == 0) return;
  const Vertex v = conflicts_.targets[random_.next() % conflicts_.entries()];
  if (has(v, kMember)) return;
  const std::int64_t before = weight_;
  undo_.resize(0);
  force(v);
  refill(v);
  if (weight_ - before >= leastGain()) return keepIfBest();
  while (!undo_.empty()) flip(undo_.pop());
  freed_.resize(0);
}

void EjectionSearch::keepIfBest() {
  if (weight_ <= bestWeight_) return;
  bestWeight_ = weight_;
  bestIsNew_ = true;
  while (!changed_.empty()) {
    const Vertex v = changed_.pop();
    flags_[v] = has(v, kMember) ? kMember | kInBest : 0;
  }
}

// `other` is kMember or kOffered.
void EjectionSearch::mergeIntoBest(Flag other, const Control& control) {
  const ExactPatch::Change change = patch_.merge(flags_, kInBest, other, control);
  work_ += change.work;
  bestWeight_ += std::int64_t(change.gain);
  bestIsNew_ |= change.gain > 0;
  for (const Vertex v : change.flips) {
    if (!has(v, kListed)) changed_.push(v);
    flags_[v] = (flags_[v] ^ kInBest) | kListed;
  }
}

void EjectionSearch::adopt(std::span<const Vertex> clique, const Control& control) {
  for (const Vertex v : clique) flags_[v] |= kOffered;
  const bool started = bestWeight_ > 0;
  mergeIntoBest(kOffered, control);
  for (const Vertex v : clique) flags_[v] &= ~kOffered;
  if (started) return;
  Pacer pacer(control);
  for (const Vertex v : clique) {
    pacer.spend(1 + conflicts_[v].size());
    flip(v);
  }
}

// Cycles are of two kinds. Each mild one is longer than the last, as there is no telling how long
// the search may run. A melting one gives an unrelated clique, which in a graph like a mesh is the
// better one in some places, and so gains by the merge. The two kinds get the same work, but a
// melting cycle that has gained is free.
void EjectionSearch::startCycle(const Control& control) {
  const std::int64_t before = bestWeight_;
  mergeIntoBest(kMember, control);
  const auto spent = double(work_ - cycleStart_);
  if (!melting_) meltingCredit_ += spent;
  if (melting_ && bestWeight_ == before) meltingCredit_ -= spent;

  const Work meltingLength = kMeltingCyclePerEntry * (conflicts_.order() + conflicts_.entries());
  melting_ = meltingCredit_ >= double(meltingLength);
  if (!melting_) mildLength_ += mildLength_ / 2;
  cycleLength_ = melting_ ? meltingLength : mildLength_;
  cycleStart_ = work_;
}

void EjectionSearch::cool(const Control& control) {
  if (work_ - cycleStart_ >= cycleLength_) startCycle(control);
  const double progress = double(work_ - cycleStart_) / double(cycleLength_);
  const double first = melting_ ? kMelting : kMild;
  temperature_ = progress < kWarmPart ? meanWeight_ * (first + (kCold - first) * progress) : 0;
}

Searcher::Slice EjectionSearch::advance(Work work, const Control& control) {
  const std::uint64_t start = work_;
  moves_ = 0;
  do {
    cool(control);
    const std::uint64_t end = work_ + kStride;
    sweep(work_ + kStride * 3 / 4);
    while (work_ < end) chain();
  } while (work_ - start < work && !control.interrupted());

  Slice slice{work_ - start, moves_, {}};
  if (std::exchange(bestIsNew_, false)) {
    for (Vertex v = 0; v < conflicts_.order(); ++v) {
      if (has(v, kInBest)) slice.found.push_back(v);
    }
  }
  return slice;
}

std::unique_ptr<Strategy> ejectionStrategy(Board& board) {
  const Graph& graph = board.graph;
  const bool nearlySparse = graph.weighted() && graph.density() >= kLeastWeightedDensity &&
                            graph.order() <= kMaxNarrowOrder;
  if (graph.layout() != Layout::SparseComplement && !nearlySparse) return nullptr;
  return std::make_unique<EjectionStrategy>(board);
}

}  // namespace replique
