#include "solvers/proof/prover.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace replique {
namespace {

// Passing a clique from the components takes this much for each vertex of the graph.
constexpr double kPassWork = 4;
constexpr double kSplitPerEntry = 4;
// Until the split, the whole proof is taken to need this much for each entry of the lists.
constexpr double kHopedPerEntry = 30;

class OnEachProof final : public Strategy {
 public:
  OnEachProof(Prover& prover, TechniqueMaker make) : prover_(prover), make_(make) {}

  double claim() const override { return prover_.current() ? technique().claim() : 0; }
  double promise() const override { return technique().promise(); }
  Work entryFee() const override { return technique().entryFee(); }

  // It goes through any number of small components, but stops for the others in a large one.
  Work advance(Work work, const Control& control) override {
    const Work allowed = work + entryFee();
    return prover_.turn(control, [&] {
      Work taken = 0;
      // The incumbent's clique may just have closed one component, and so opened the next.
      while (taken < work && claim() > 0 && taken + entryFee() < allowed) {
        taken += prover_.step(make_, work - taken, control);
        if (!prover_.current() || prover_.current()->spent() >= Technique::kYouth) break;
      }
      return taken;
    });
  }

 private:
  Technique& technique() const { return prover_.current()->technique(make_); }

  Prover& prover_;
  TechniqueMaker make_;
};

}  // namespace

std::unique_ptr<Strategy> onEachProof(Prover& prover, TechniqueMaker make) {
  return std::make_unique<OnEachProof>(prover, make);
}

Prover::Prover(Problem& problem, Incumbent& incumbent, std::size_t lanes)
    : problem_(problem),
      incumbent_(incumbent),
      lanes_(lanes),
      bound_(problem.fixed().from(problem.fixed().highEnd(incumbent.upperBound()))) {
  if (!problem.hasRoomForConflicts() || !suitsComponents(problem.graph())) {
    whole_.emplace(problem, bound_, lanes);
  }
}

Proof* Prover::current() {
  if (joined_) return joined_->current();
  return whole_ && !whole_->bracket.closed() ? &*whole_ : nullptr;
}

Weight Prover::bound() const {
  if (whole_) return std::min(bound_, whole_->bracket.bound);
  return joined_ ? std::min(bound_, joined_->bound()) : bound_;
}

double Prover::remainingWork() const {
  if (whole_) return whole_->remainingWork();
  if (joined_) return joined_->remainingWork();
  return double(problem_.workOf(problem_.size(), kHopedPerEntry) * lanes_);
}

double Prover::forecast() const {
  if (whole_) return whole_->forecast();
  return joined_ ? joined_->forecast() : Technique::kUnknown;
}

std::optional<Pieces> Prover::openPieces() const {
  if (whole_) return whole_->openPieces();
  return joined_ ? joined_->openPieces() : std::nullopt;
}

Piece Prover::settledPiece() const {
  return joined_ ? joined_->settledPiece() : wholePiece(problem_.graph().order());
}

Work Prover::raiseFloor(Weight floor, const Control& control) {
  if (floor <= floor_) return 0;
  floor_ = floor;
  return turn(control, [&]() -> Work {
    offered_ = std::max(offered_, floor);
    // The techniques go by the record's weight, and take its clique only as a hint.
    if (whole_) whole_->bracket.adopt({whole_->bracket.best.clique, floor});
    return joined_ ? joined_->raiseFloor(floor, control) : 0;
  });
}

Work Prover::split(std::span<const Weight> shares, const Control& control) {
  JoinedProof& joined = joined_.emplace(problem_, lanes_, control);
  Work work = problem_.workOf(problem_.size(), kSplitPerEntry);
  work += joined.tighten(shares, control);
  work += joined.adopt(incumbent_.clique(), control);
  return work + (floor_ > 0 ? joined.raiseFloor(floor_, control) : 0);
}

Work Prover::tighten(std::span<const Weight> shares, const Control& control) {
  bound_ = std::min(bound_, std::accumulate(shares.begin(), shares.end(), Weight{0}));
  if (whole_) whole_->bracket.tighten(bound_);
  return joined_ ? joined_->tighten(shares, control) : shares.size();
}

Work Prover::step(TechniqueMaker make, Work work, const Control& control) {
  current()->forest.turnRoundAfter = turnRoundAfter_;
  const Work taken = current()->advance(make, work, control);
  return taken + (joined_ ? joined_->moveOn(control) : 0);
}

Work Prover::fetch(const Control& control) {
  if (incumbent_.weight() == seen_) return 0;
  seen_ = incumbent_.weight();
  Record record{incumbent_.clique(), 0};
  record.weight = problem_.fixed().sum(record.clique);
  offered_ = std::max(offered_, record.weight);
  if (joined_) return joined_->adopt(record.clique, control);
  if (whole_) whole_->bracket.adopt(std::move(record));
  return 0;
}

Work Prover::report(Work turn) {
  Work work = 0;
  std::uint64_t nodes = 0;
  if (whole_) {
    const Record& best = whole_->bracket.best;
    if (best.weight > offered_) offer(best.clique, best.weight);
    nodes = whole_->nodes;
  } else if (joined_) {
    // Short turns on a huge graph save up their gains until a pass is worth it.
    const Work pass = problem_.workOf(problem_.graph().order(), kPassWork);
    sinceOffer_ += turn;
    if (joined_->weight() > offered_ && (sinceOffer_ >= pass || !joined_->current())) {
      offer(joined_->clique(), joined_->weight());
      work = pass;
    }
    nodes = joined_->nodes();
  }
  incumbent_.addWork(nodes - std::exchange(nodes_, nodes));
  const bool proved = bound() <= offered_;
  incumbent_.tightenBound(proved ? incumbent_.weight() : problem_.fixed().roundedUp(bound()));
  return work;
}

void Prover::offer(std::span<const Vertex> clique, Weight weight) {
  offered_ = weight;
  sinceOffer_ = 0;
  if (incumbent_.offer(clique)) seen_ = incumbent_.weight();
}

}  // namespace replique
