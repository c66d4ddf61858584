// A patch is the vertices nearest to a random one, by conflicts. In a road network or a mesh its
// rim is short, so fixing the clique outside it costs little freedom. Patches grow for as long as
// their proofs stay quick. A proof that gains nothing still gives another clique of the same
// weight, from which the next patch may do better.
#include "solvers/search/patch_search.h"

#include <algorithm>

#include "graph/balls.h"
#include "solvers/search/exact_patch.h"
#include "solvers/search/lane_strategy.h"

namespace replique {
namespace {

constexpr Work kProofLimit = 250'000;
constexpr Work kWorkPerVertex = 80;
constexpr double kFeePerEntry = 40;
constexpr double kFirstSize = 100;
constexpr double kLargestSize = 4000;
// So about one proof in six is given up.
constexpr double kGrowth = 1.01;
constexpr double kShrinkage = 0.95;

// The rules, on which its proofs rely, seldom fit with more conflicts than this to a vertex, or
// this part of all pairs.
constexpr double kDoubtfulConflicts = 48;
constexpr double kDoubtfulPart = 0.025;
// Beside the ejection search's 3, while it gains.
constexpr double kClaim = 3;
// It asks for half as much after this much work in vain for each vertex.
constexpr double kPatiencePerVertex = 20'000;

// Where most of a ball's conflicts lead out of it, as in a random graph, patches gain little.
constexpr double kLongRimClaim = 0.2;

constexpr std::uint8_t kMember = 1;
constexpr std::uint8_t kMarked = 2;

class PatchSearch final : public Searcher {
 public:
  PatchSearch(ConflictView problem, std::uint64_t seed)
      : lists_(problem.lists), patch_(problem), random_(seed), flags_(problem.order()) {}

  Slice advance(Work work, const Control& control) override {
    Slice slice;
    slice.work = std::exchange(owed_, 0);
    do {
      ExactPatch::Change change;
      const bool solved =
          patch_.solve(freeVertices(), flags_, kMember, kProofLimit, change, control);
      apply(change);
      slice.work += change.work + kWorkPerVertex * ball_.size();
      ++slice.moves;
      size_ = std::clamp(size_ * (solved ? kGrowth : kShrinkage), 1.0, kLargestSize);
    } while (slice.work < work && !control.interrupted());

    if (!std::exchange(gained_, false)) return slice;
    for (Vertex v = 0; v < lists_.order(); ++v) {
      if (flags_[v] & kMember) slice.found.push_back(v);
    }
    return slice;
  }

  void adopt(std::span<const Vertex> clique, const Control& control) override {
    for (const Vertex v : clique) flags_[v] |= kMarked;
    const ExactPatch::Change change = patch_.merge(flags_, kMember, kMarked, control);
    for (const Vertex v : clique) flags_[v] &= kMember;
    apply(change);
    owed_ += change.work;
  }

 private:
  void apply(const ExactPatch::Change& change) {
    for (const Vertex v : change.flips) flags_[v] ^= kMember;
    gained_ |= change.gain > 0;
  }

  // Of a new ball, those that no member outside it rules out.
  std::vector<Vertex> freeVertices() {
    ball_ = markBall(lists_, random_.below(lists_.order()), std::size_t(size_), flags_, kMarked);
    const auto isOuterMember = [&](Vertex u) { return flags_[u] == kMember; };
    std::vector<Vertex> free;
    for (const Vertex v : ball_) {
      if (std::ranges::none_of(lists_[v], isOuterMember)) free.push_back(v);
    }
    for (const Vertex v : ball_) flags_[v] &= kMember;
    std::ranges::sort(free);
    return free;
  }

  const AdjacencyLists& lists_;
  ExactPatch patch_;
  Random random_;
  Buffer<std::uint8_t> flags_;
  std::vector<Vertex> ball_;
  double size_ = kFirstSize;
  bool gained_ = false;
  Work owed_ = 0;  // for what it has adopted
};

class PatchStrategy final : public LaneStrategy {
 public:
  explicit PatchStrategy(Board& board) : LaneStrategy(board, kClaim, Manner::Follows) {}

  double claim() const override {
    if (!board_.problem.hasRoomForConflicts()) return 0;
    return fullClaim_ * wane(double(idleWork()), kPatiencePerVertex * board_.graph.order());
  }
  double promise() const override {
    return fade(board_.problem.meanConflicts(), kDoubtfulConflicts) *
           fade(1 - board_.graph.density(), kDoubtfulPart);
  }
  // Adopting the best clique takes a merge.
  Work entryFee() const override {
    const Problem& problem = board_.problem;
    return spent() > 0 ? 0 : problem.conflictsFee() + problem.workOf(problem.size(), kFeePerEntry);
  }

 private:
  std::unique_ptr<Searcher> makeSearcher(std::uint64_t seed, const Control& control) override {
    const ConflictView conflicts = board_.conflicts(control);
    fullClaim_ = hasLongRims(conflicts.lists) ? kLongRimClaim : kClaim;
    return patchSearch(conflicts, seed);
  }

  double fullClaim_ = kClaim;
};

}  // namespace

std::unique_ptr<Searcher> patchSearch(ConflictView problem, std::uint64_t seed) {
  return std::make_unique<PatchSearch>(problem, seed);
}

std::unique_ptr<Strategy> patchStrategy(Board& board) {
  return std::make_unique<PatchStrategy>(board);
}

}  // namespace replique
