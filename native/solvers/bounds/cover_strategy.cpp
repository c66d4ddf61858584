#include "solvers/bounds/cover_strategy.h"

#include "solvers/bounds/clique_cover.h"
#include "solvers/bounds/colouring.h"

namespace replique {
namespace {

// The search for a better cover asks for half as much after this many passes in vain.
constexpr double kPatience = 20;
constexpr double kWorkPerStep = 4;
constexpr double kSplitPerEntry = 20;
// Starting and ending a pass takes this many steps for each vertex.
constexpr std::size_t kStepsPerVertex = 4;

// A huge graph may wait long for its split, so a plain pass gives it a bound first.
class Cover final : public Strategy {
 public:
  explicit Cover(Prover& prover) : prover_(prover), problem_(prover.problem()) {}

  double claim() const override {
    if (prover_.awaitsSplit()) return 1;
    return prover_.isJoined() ? wane(double(idlePasses_), kPatience) : 0;
  }
  Work entryFee() const override {
    return isSplitNext() ? problem_.workOf(problem_.size(), kSplitPerEntry)
                         : problem_.conflictsFee();
  }

  Work advance(Work work, const Control& control) override {
    return prover_.turn(control, [&] {
      const Work fee = problem_.conflictsFee();
      Pacer pacer(control);
      const ConflictView conflicts = problem_.conflicts(control);
      const Work taken = isSplitNext() ? prover_.split(coverByCliques(conflicts, pacer), control)
                                       : colour(conflicts, work, pacer, control);
      return fee + taken + problem_.workOf(pacer.spent(), kWorkPerStep);
    });
  }

 private:
  bool isSplitNext() const { return prover_.awaitsSplit() && passes_ > 0; }

  // Returns the work that the pacer has not counted.
  Work colour(ConflictView conflicts, Work work, Pacer& pacer, const Control& control) {
    Colouring& colouring = colouring_ ? *colouring_ : colouring_.emplace(conflicts);
    if (!std::exchange(inPass_, true)) {
      pacer.spend(kStepsPerVertex * conflicts.order());
      if (passes_ < 2) {
        colouring.startGreedily(passes_ == 0 ? Colouring::Choice::First
                                             : Colouring::Choice::Closest);
      } else {
        colouring.startAgain(random_);
      }
    }
    const std::uint64_t end = pacer.spent() + work / problem_.workOf(1, kWorkPerStep);
    while (!colouring.finished() && pacer.spent() <= end) colouring.addClass(pacer);
    if (!colouring.finished()) return 0;

    inPass_ = false;
    ++passes_;
    const Weight before = prover_.bound();
    const Work taken = prover_.tighten(colouring.takeShares(), control);
    idlePasses_ = prover_.bound() < before ? 0 : idlePasses_ + 1;
    return taken;
  }

  Prover& prover_;
  Problem& problem_;
  std::optional<Colouring> colouring_;
  Random random_{1};
  bool inPass_ = false;
  std::size_t passes_ = 0;
  std::size_t idlePasses_ = 0;
};

}  // namespace

std::unique_ptr<Strategy> coverStrategy(Prover& prover) { return std::make_unique<Cover>(prover); }

}  // namespace replique
