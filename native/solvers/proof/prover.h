#pragma once

#include <optional>

#include "solvers/incumbent.h"
#include "solvers/proof/joined_proof.h"

namespace replique {

// The proof of a graph of any layout, whole or by components. It prunes with the incumbent, offers
// it better cliques and tightens its bound. The problem and the incumbent must outlive it.
class Prover {
 public:
  Prover(Problem& problem, Incumbent& incumbent, std::size_t lanes);

  Problem& problem() { return problem_; }
  // Whether the graph is taken by components. Then no proof is open until split() has found them.
  bool isJoined() const { return !whole_; }
  bool awaitsSplit() const { return !whole_ && !joined_; }
  // The proof that is open now, of the graph or of one component; or null.
  Proof* current();

  // Runs body(), which returns its work. The proof has the incumbent's clique before, and the
  // incumbent has the proof's clique and bound after.
  template <typename Body>
  Work turn(const Control& control, const Body& body) {
    Work work = fetch(control);
    work += body();
    return work + report(work);
  }

  // These three are for a turn's body, and return their work.
  // Finds the components, and bounds them by these shares.
  Work split(std::span<const Weight> shares, const Control& control);
  // No clique is heavier than the sum of the shares, and the same holds in each component
  // of the conflicts.
  Work tighten(std::span<const Weight> shares, const Control& control);
  // Gives the current proof's technique a turn, and moves on if that closed it.
  Work step(TechniqueMaker make, Work work, const Control& control);

  // From now on it looks only for cliques heavier than `floor`. If there are none, the incumbent
  // counts as proved. It is a turn of its own, and returns the work.
  Work raiseFloor(Weight floor, const Control& control);
  // See Forest::turnRoundAfter.
  void turnRoundAfter(Work work) { turnRoundAfter_ = work; }

  // The bound so far.
  Weight bound() const;
  // An estimate of the work, over all lanes, that the proof still needs; infinite if unknown.
  double remainingWork() const;
  // As a Proof's.
  double forecast() const;
  std::optional<Pieces> openPieces() const;
  // One piece that leaves out the components that are closed.
  Piece settledPiece() const;

 private:
  // These return their work.
  Work fetch(const Control& control);
  Work report(Work turn);

  void offer(std::span<const Vertex> clique, Weight weight);

  Problem& problem_;
  Incumbent& incumbent_;
  std::size_t lanes_;
  Weight bound_;
  Weight floor_ = 0;
  Work turnRoundAfter_ = kEndless;
  std::optional<Proof> whole_;
  std::optional<JoinedProof> joined_;
  double seen_ = 0;     // the incumbent's weight when its clique was last read
  Weight offered_ = 0;  // of the heaviest clique that the incumbent has been shown, or the floor
  Work sinceOffer_ = 0;
  std::uint64_t nodes_ = 0;
};

// A strategy that runs the technique on whichever proof is open. The prover must outlive it.
std::unique_ptr<Strategy> onEachProof(Prover& prover, TechniqueMaker make);

}  // namespace replique
