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
constexpr Work kFlipWork = 8;
// In place of a vertex whose rivals are locked out already.
constexpr Vertex kLocked = ~Vertex{0};
constexpr Vertex kCachedOrder = 150'000;
// Keeps a member's gain below any that passes, so that one comparison finds the candidates.
constexpr std::int64_t kMemberHandicap = std::int64_t{1} << 62;
// Keeps the rivals of the vertex on trial below any gain that passes.
constexpr std::int64_t kLock = std::int64_t{1} << 61;

// With equal weights, most of what a search needs are even swaps, which are judged before they are
// made. With others nearly every move loses at first, and only the filling shows what it is worth.
struct Style {
  // Temperatures, in mean weights.
  double melting;
  double mild;
  double leastCold;  // a cycle ends between these two
  double coldest;
  double deepPart;  // of the work, for deep moves: those that are judged after the filling
};
constexpr Style kEven = {0.7, 0.25, 0.14, 0.04, 0.1};
constexpr Style kWeighted = {0.35, 0.16, 0.05, 0.03, 0.9};
const Style& styleOf(std::span<const Weight> weights) {
  return weights.empty() ? kEven : kWeighted;
}

// A deep move is tried if its loss before the filling would pass at this many times the
// temperature; or, where nothing seems to have changed, if its last outcome would at this many.
constexpr double kFreshWindow = 12;
constexpr double kKnownWindow = 2.5;
// A few are tried blindly, to bring in vertices with very many conflicts.
constexpr double kBlindPart = 0.1;

// Gains in this first part of a cycle only make up for the warming.
constexpr double kMeltedPart = 0.25;
// The next cycle ends at this part of the temperature of the last gain.
constexpr double kBelowLastGain = 0.85;
// The rest of a cycle is a quench, without which the light vertices would never settle.
constexpr double kWarmPart = 0.93;

// It is as likely as not to beat the walks at this part of conflicts among all pairs.
constexpr double kDoubtfulPart = 0.035;
constexpr double kDoubtfulWeightedPart = 0.13;
// With more than this to a vertex, its moves are too slow to be of much use.
constexpr double kDoubtfulConflicts = 800;

// Beside each walk's 1, where the graph is small enough to have walks.
constexpr double kClaim = 3;
// It goes on from the best clique, so it is behind only for a while. It keeps part of its claim.
constexpr double kDoubtfulShortfall = 0.02;
constexpr double kLeastPart = 0.3;

// For a whole run, with no branch. It may read past the last gain, which does no harm.
bool allAreBelow(const std::int64_t* gains, std::int64_t least) {
  std::int64_t signs = -1;
  for (Vertex i = 0; i < kRun; ++i) signs &= gains[i] - least;
  return signs < 0;
}

class EjectionStrategy final : public LaneStrategy {
 public:
  explicit EjectionStrategy(Board& board) : LaneStrategy(board, kClaim, Manner::Follows) {}

  double claim() const override {
    if (!board_.problem.hasRoomForConflicts()) return 0;
    return kClaim * std::max(kLeastPart, fade(shortfall(), kDoubtfulShortfall));
  }
  double promise() const override { return ejectionPromise(board_.problem); }
  Work entryFee() const override { return board_.problem.conflictsFee(); }
  Work advance(Work work, const Control& control) override {
    const Work fee = entryFee();
    const Work slowdown = board_.problem.workOf(kStride, 1);
    return fee +
           board_.problem.workOf(LaneStrategy::advance(work * kStride / slowdown, control), 1);
  }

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
      gains_(problem.order() + kRun),
      flags_(problem.order()),
      outcomes_(problem.order()),
      cold_(styleOf(problem.weights).coldest),
      cooling_(problem.order() + conflicts_.entries()),
      outgrowsCache_(problem.order() > kCachedOrder) {
  double total = 0;
  for (Vertex v = 0; v < problem.order(); ++v) total += double(gains_[v] = weightOf(v));
  meanWeight_ = total / problem.order();
}

void EjectionSearch::list(Vertex v) {
  if (!has(v, kListed)) changed_.push(v);
  flags_[v] = (flags_[v] ^ kMember) | kListed;
}

// Takes back a flip, or sets up a clique: it looks for no room to fill.
void EjectionSearch::flip(Vertex v) {
  list(v);
  const std::int64_t change = has(v, kMember) ? weightOf(v) : -weightOf(v);
  weight_ += change;
  gains_[v] += has(v, kMember) ? -kMemberHandicap : kMemberHandicap;
  std::int64_t* gains = gains_.data();
  for (const Vertex u : conflicts_[v]) gains[u] -= change;
  work_ += kFlipWork + conflicts_[v].size() / 2;
}

// v goes in first, so that its rivals' leaving frees only the vertices that stay free. It takes
// `lock` more off their gains.
void EjectionSearch::force(Vertex v, std::int64_t lock) {
  std::int64_t* gains = gains_.data();
  const auto rivals = conflicts_[v];
  const std::int64_t weight = weightOf(v);
  list(v);
  weight_ += gains[v];
  gains[v] -= kMemberHandicap;
  undo_.push(v);
  const std::size_t firstEjected = undo_.size();
  undo_.resize(firstEjected + rivals.size() + 1);
  Vertex* ejected = undo_.data() + firstEjected;
  for (const Vertex u : rivals) {
    *ejected = u;
    ejected += gains[u] < -kMemberHandicap + kLock / 2;
    gains[u] -= weight + lock;
  }
  undo_.resize(ejected - undo_.data());
  work_ += 2 * kFlipWork + rivals.size();

  for (const Vertex leaver : undo_.items().subspan(firstEjected)) {
    const auto around = conflicts_[leaver];
    const std::int64_t released = weightOf(leaver);
    list(leaver);
    gains[leaver] += kMemberHandicap;
    const std::size_t known = freed_.size();
    freed_.resize(known + around.size() + 1);
    Vertex* freed = freed_.data() + known;
    for (const Vertex u : around) {
      *freed = u;
      freed += (gains[u] += released) > 0;
    }
    freed_.resize(freed - freed_.data());
    work_ += 2 * kFlipWork + around.size();
  }
  ++moves_;
}

// Makes the improving moves that have opened up, the best first, but none that ejects `kept`.
void EjectionSearch::refill(Vertex kept) {
  while (!freed_.empty()) {
    // Ties go to the first, which is drawn at random.
    std::swap(freed_[0], freed_[random_.below(Vertex(freed_.size()))]);
    work_ += 4 + 2 * freed_.size();
    std::size_t count = 0;
    std::size_t best = 0;
    std::int64_t bestGain = 0;
    for (const Vertex v : freed_) {
      freed_[count] = v;
      if (gains_[v] > bestGain) best = count;
      bestGain = std::max(bestGain, gains_[v]);
      count += gains_[v] > 0;
    }
    freed_.resize(count);
    if (count == 0) return;
    std::swap(freed_[best], freed_.back());
    const Vertex v = freed_.pop();
    if (kept == kLocked || gains_[v] == weightOf(v) || !conflicts_.contains(kept, v)) force(v, 0);
  }
}

// A loss of x passes with probability (1 - x/16T)^16. That is near exp(-x/T), but needs only roots,
// which round alike on every platform.
std::int64_t EjectionSearch::leastGain(double temperature) {
  const double root = std::sqrt(std::sqrt(std::sqrt(std::sqrt(random_.uniform()))));
  return std::int64_t(std::max(16 * temperature * (root - 1), -double(kLock) / 2));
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

// Moves the cursor on by a run of vertices, and returns where that run ends.
Vertex EjectionSearch::nextRun(Vertex& cursor) const {
  const Vertex end = std::min(cursor + kRun, conflicts_.order());
  cursor = end < conflicts_.order() ? end : 0;
  return end;
}

// Metropolis moves, each judged before it is made. Most fail, so a run of vertices shares a draw.
void EjectionSearch::sweep(std::uint64_t until) {
  while (work_ < until) {
    const Vertex begin = cursor_;
    const Vertex end = nextRun(cursor_);
    const std::int64_t least = leastGain(temperature_);
    if (outgrowsCache_) prefetchAfter(end);
    work_ += kRun / 2;
    if (allAreBelow(&gains_[begin], least)) continue;
    std::uint64_t coins = random_.next();
    for (Vertex v = begin; v < end; ++v, coins /= 2) {
      if (gains_[v] < least) continue;
      // An even swap is made half of the time. More would drive the gaps along with the sweep,
      // which keeps the clique from settling.
      if (gains_[v] == 0 && coins % 2 == 0) continue;
      undo_.resize(0);
      force(v, 0);
      refill(v);
      keepIfBest();
    }
    work_ += kRun / 2;
  }
}

// Moves that are judged after the filling. Most are undone, so it passes over the hopeless.
void EjectionSearch::sweepDeeply(std::uint64_t until) {
  const double warmth = std::max(temperature_, meanWeight_ * cold_);
  while (work_ < until) {
    const Vertex begin = deepCursor_;
    const Vertex end = nextRun(deepCursor_);
    const std::int64_t leastFresh = leastGain(kFreshWindow * warmth);
    const auto leastKnown = std::int64_t(double(leastFresh) * (kKnownWindow / kFreshWindow));
    for (Vertex v = begin; v < end; ++v) {
      const Outcome& last = outcomes_[v];
      const bool isKnown = gains_[v] == last.before;
      if (isKnown ? last.after >= leastKnown : gains_[v] >= leastFresh) tryMove(v);
    }
    work_ += 2 * kRun;
  }
}

void EjectionSearch::tryMove(Vertex v) {
  const std::int64_t before = weight_;
  const std::int64_t gain = gains_[v];
  undo_.resize(0);
  force(v, kLock);
  refill(kLocked);
  for (const Vertex u : conflicts_[v]) gains_[u] += kLock;
  work_ += conflicts_[v].size() / 2;
  outcomes_[v] = {gain, weight_ - before};
  if (weight_ - before >= leastGain(temperature_)) return keepIfBest();
  while (!undo_.empty()) flip(undo_.pop());
}

// The end of a random conflict is a vertex with many.
void EjectionSearch::tryBlindly(std::uint64_t until) {
  while (work_ < until && conflicts_.entries() > 0) {
    work_ += kFlipWork;
    const Vertex v = conflicts_.targets[random_.next() % conflicts_.entries()];
    if (!has(v, kMember)) tryMove(v);
  }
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

void EjectionSearch::cool(const Control& control) {
  const Style& style = styleOf(weights_);
  if (cooling_.progress(work_, control) >= 1) {
    const std::int64_t before = bestWeight_;
    mergeIntoBest(kMember, control);
    cooling_.startCycle(work_, bestWeight_ > before, control);
    // Time below the temperature of a cycle's last gain is wasted, so the next ends just below it.
    const double wanted = kBelowLastGain * std::max(peakTemperature_ / meanWeight_, style.coldest);
    cold_ = std::clamp((cold_ + wanted) / 2, style.coldest, style.leastCold);
    peak_ = 0;
  }
  const double progress = cooling_.progress(work_, control);
  if (progress > kMeltedPart && weight_ > peak_) {
    peak_ = weight_;
    peakTemperature_ = temperature_;
  }
  const double first = cooling_.isMelting() ? style.melting : style.mild;
  temperature_ = progress < kWarmPart ? meanWeight_ * std::lerp(first, cold_, progress) : 0;
}

Searcher::Slice EjectionSearch::advance(Work work, const Control& control) {
  const std::uint64_t start = work_;
  moves_ = 0;
  do {
    cool(control);
    const double deep = kStride * styleOf(weights_).deepPart;
    sweep(work_ + kStride - Work(deep));
    sweepDeeply(work_ + Work(deep));
    tryBlindly(work_ + Work(kStride * kBlindPart));
  } while (work_ - start < work && !control.interrupted());

  Slice slice{work_ - std::exchange(reported_, work_), moves_, {}};
  if (std::exchange(bestIsNew_, false)) {
    for (Vertex v = 0; v < conflicts_.order(); ++v) {
      if (has(v, kInBest)) slice.found.push_back(v);
    }
    slice.work += 2 * Work{conflicts_.order()};
  }
  return slice;
}

double ejectionPromise(const Problem& problem) {
  const Graph& graph = problem.graph();
  const double doubtfulPart = graph.weighted() ? kDoubtfulWeightedPart : kDoubtfulPart;
  return fade(1 - graph.density(), doubtfulPart) *
         fade(problem.meanConflicts(), kDoubtfulConflicts);
}

std::unique_ptr<Strategy> ejectionStrategy(Board& board) {
  return std::make_unique<EjectionStrategy>(board);
}

}  // namespace replique
