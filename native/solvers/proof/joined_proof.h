#pragma once

#include <optional>

#include "reductions/components.h"
#include "solvers/proof/proof.h"

namespace replique {

// The proof for a nearly complete graph: a Proof for each component of its non-edges in turn,
// unless a bound has closed it already.
class JoinedProof {
 public:
  // Finds the components. The problem must outlive it.
  JoinedProof(Problem& problem, std::size_t lanes, const Control& control);

  // These four return their work.
  // Keeps what the clique has in each component, where that is the heaviest so far.
  Work adopt(std::span<const Vertex> clique, const Control& control);
  // Takes in what current() has gained, and if it is closed opens the next component.
  Work moveOn(const Control& control);
  // No clique of a component is heavier than the sum of its vertices' shares.
  Work tighten(std::span<const Weight> shares, const Control& control);
  // From now on it looks only for cliques heavier than `floor`, and is closed if there are none.
  Work raiseFloor(Weight floor, const Control& control);

  // Null until one of those has been called, and once all are closed.
  Proof* current() { return proof_ ? &*proof_ : nullptr; }

  Weight weight() const { return weight_; }
  std::vector<Vertex> clique() const;
  Weight bound() const { return bound_; }
  double remainingWork() const;
  // As a Proof's.
  double forecast() const;
  std::optional<Pieces> openPieces() const;
  // The best cliques of the closed components, and all the vertices of the others.
  Piece settledPiece() const;
  std::uint64_t nodes() const { return nodes_ + (proof_ ? proof_->nodes : 0); }

 private:
  struct Part {
    Weight weight;
    Weight bound;
  };

  void open(const Control& control);
  void sendBest();
  void receive();
  double laterWork() const;

  Problem& whole_;
  std::size_t lanes_;
  Components components_;
  std::optional<PartTaker> taker_;
  Buffer<Part> parts_;
  Buffer<bool> chosen_;
  Weight weight_ = 0;
  Weight bound_ = 0;
  Weight floor_ = 0;
  Weight sent_ = 0;     // the current proof has a find of its own only if its best is heavier
  Vertex current_ = 0;  // the parts before it are closed
  std::optional<Problem> part_;
  std::optional<Proof> proof_;
  std::uint64_t nodes_ = 0;
};

}  // namespace replique
