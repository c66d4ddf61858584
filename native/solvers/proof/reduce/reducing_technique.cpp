// Branch and reduce as a technique of the proof. It needs no setup.
#include <optional>

#include "solvers/proof/proof.h"
#include "solvers/proof/reduce/branch_and_reduce.h"

namespace replique {
namespace {

// When it looks the shortest way to a proof, and when not.
constexpr double kFavouredClaim = 4;
constexpr double kClaim = 0.25;
// The rules seldom fit with more conflicts than this to a vertex, or this part of all pairs.
constexpr double kDoubtfulConflicts = 20;
constexpr double kDoubtfulPart = 0.12;
constexpr Work kNodePerEntry = 100;
// It gives up when the copies along its path take this much. That tree would never end.
constexpr std::uint64_t kMostBytes = std::uint64_t{128} << 20;

class Reducing final : public Technique {
 public:
  using Technique::Technique;

  double claim() const override {
    if (gaveUp_ || !problem_.hasRoomForRules()) return 0;
    return isFavoured() ? kFavouredClaim : kClaim;
  }
  double promise() const override {
    if (isFavoured()) return 1;
    return fade(problem_.meanConflicts(), kDoubtfulConflicts) *
           fade(1 - problem_.graph().density(), kDoubtfulPart);
  }
  Work entryFee() const override {
    return search_ ? 0 : problem_.conflictsFee() + problem_.workOf(problem_.size(), kNodePerEntry);
  }
  double remainingWork() const override {
    const double done = search_ ? search_->progress() : 0;
    return done > 0 ? double(spent_) * (1 - done) / done : kUnknown;
  }
  std::optional<Pieces> openPieces() const override {
    return search_ ? search_->openPieces(remainingWork()) : std::nullopt;
  }
  bool standsAlone() const override { return true; }

  Work advance(Work work, const Control& control) override {
    Bracket& bracket = proof_.bracket;
    Work taken = problem_.conflictsFee();
    if (!search_) {
      taken += search_.emplace().start(problem_.conflicts(control), bracket.best.weight, control);
    }
    search_->raiseFloor(bracket.best.weight);
    taken += search_->advance(work, control);
    spent_ += taken;
    proof_.nodes += search_->nodes() - std::exchange(nodes_, search_->nodes());
    if (search_->finished()) {
      if (const auto& found = search_->found()) {
        bracket.adopt({found->clique, problem_.fixed().sum(found->clique)});
      }
      bracket.close();
    } else if (search_->bytes() > kMostBytes) {
      gaveUp_ = true;
      search_.reset();
    }
    return problem_.workOf(taken, 1);
  }

 private:
  bool isFavoured() const {
    const double own = remainingWork();
    return own < kUnknown && own <= proof_.remainingWork();
  }

  Problem& problem_ = proof_.problem;
  std::optional<BranchAndReduce> search_;
  Work spent_ = 0;
  std::uint64_t nodes_ = 0;
  bool gaveUp_ = false;
};

}  // namespace

std::unique_ptr<Technique> branchAndReduceTechnique(Proof& proof) {
  return std::make_unique<Reducing>(proof);
}

}  // namespace replique
