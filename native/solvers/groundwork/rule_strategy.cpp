#include <algorithm>

#include "reductions/independent_set_rules.h"
#include "solvers/groundwork/shrinking.h"
#include "solvers/groundwork/strategies.h"

namespace replique {
namespace {

// The rules go first on a graph that they are done with in a millisecond or two, or that melts
// away. On any other they leave the search enough to have a good clique all along.
constexpr double kFirstClaim = 30;
constexpr double kFirstWork = 2e6;
constexpr double kMeltingClaim = 200;
constexpr double kLocalClaim = 1;
constexpr double kCrownClaim = 0.5;
// They seldom fit unless some vertex has this few conflicts.
constexpr double kDoubtfulConflicts = 12;
// A solve with no time limit waits for them, unless their promise is below this.
constexpr double kLikely = 0.1;

// Once only this part of the vertices is left, the others need not wait for the rest to go.
constexpr double kEarlyPart = 0.5;
// A new stage starts every search afresh, so in an old solve it must be smaller than this part.
constexpr double kMostLeft = 0.98;
constexpr Work kYouth = 5'000'000;

// What the degrees say of the rules' chances.
struct Omens {
  explicit Omens(const Graph& graph) {
    constexpr Vertex kFoldedDegree = 2;
    for (Vertex v = 0; v < graph.order(); ++v) {
      const Vertex conflicts = graph.order() - 1 - graph.degree(v);
      fewestConflicts = std::min(fewestConflicts, conflicts);
      folded += conflicts <= kFoldedDegree;
    }
  }

  Vertex fewestConflicts = ~Vertex{0};
  Vertex folded = 0;  // the vertices that the simplest rules are likely to remove
};

// With Rules::Local it applies those. With Rules::All it waits for them to be exhausted, and goes
// on from the crowns.
class RuleStrategy final : public Shrinking {
 public:
  RuleStrategy(Board& board, Rules rules, const Control& control)
      : Shrinking(board, control), rules_(rules), omens_(board.graph) {}

  double claim() const override {
    const bool isLocal = rules_ == Rules::Local;
    if (!canRun() || board_.exhausted != (isLocal ? Exhausted::Nothing : Exhausted::LocalRules)) {
      return 0;
    }
    if (spent() + double(entryFee()) < kFirstWork) return kFirstClaim;
    if (!isLocal) return kCrownClaim;
    // They soon run dry where few vertices can be folded, whatever they have found so far.
    const double yield = double(omens_.folded) / board_.graph.order();
    return kLocalClaim + kMeltingClaim * yield * yield;
  }
  double promise() const override {
    return std::max(fade(omens_.fewestConflicts, kDoubtfulConflicts), 1 - verticesLeft());
  }
  // They solve whole families of graphs, of any size.
  bool insists() const override { return claim() > 0 && promise() > kLikely; }

 private:
  void shrink(Reducer& copy, std::uint64_t stepLimit) override {
    if (!run_) {
      RuleRun& run = run_.emplace(copy, rules_);
      if (rules_ == Rules::All) run.skipToCrowns();
    }
    if (run_) run_->advance(stepLimit);
  }

  void review(const Control& control) override {
    const bool finished = run_ && run_->finished();
    const double early = kEarlyPart * board_.leftByStructions;
    if (!finished && (verticesLeft() > early || spent() < switchWork())) return;
    run_.reset();
    const Exhausted whenDone = rules_ == Rules::Local ? Exhausted::LocalRules : Exhausted::AllRules;
    board_.exhausted = finished ? whenDone : Exhausted::Nothing;
    const double mostLeft =
        std::min(board_.spent < kYouth ? 1 : kMostLeft, board_.leftByStructions);
    if (verticesLeft() < mostLeft) {
      post(board_.exhausted, control);
    } else {
      retire();
    }
  }

  Rules rules_;
  Omens omens_;
  std::optional<RuleRun> run_;
};

}  // namespace

std::unique_ptr<Strategy> ruleStrategy(Board& board, const Control& control) {
  return std::make_unique<RuleStrategy>(board, Rules::Local, control);
}

std::unique_ptr<Strategy> crownStrategy(Board& board, const Control& control) {
  return std::make_unique<RuleStrategy>(board, Rules::All, control);
}

}  // namespace replique
