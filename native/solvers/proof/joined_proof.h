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

  // These three return their work.
  // Keeps what the clique has in each component, where that is the heaviest so far.
  Work adopt(std::span<const Vertex> clique, const Control& control);
  // Takes in what current() has gained, and if it is closed opens the next component.
  Work moveOn(const Control& control);
  // No clique of a component is heavier than the sum of its vertices' shares.
  Work tighten(std::span<const Weight> shares, const Control& control);

  // Null until one of those has been called, and once all are closed.
  Proof* current() { return proof_ ? &*proof_ : nullptr; }

  Weight weight() const { return weight_; }
  std::vector<Vertex> clique() const;
  Weight bound() const { return bound_; }
  double remainingWork() const;
  std::uint64_t nodes() const { return nodes_ + (proof_ ? proof_->nodes : 0); }

 private:
  struct Part {
    Weight weight;
    Weight bound;
  };

  void open(const Control& control);
  void sendBest();
  void receive();

  Problem& whole_;
  std::size_t lanes_;
  Components components_;
  std::optional<PartTaker> taker_;
  Buffer<Part> parts_;
  Buffer<bool> chosen_;
  Weight weight_ = 0;
  Weight bound_ = 0;
  Vertex current_ = 0;  // the parts before it are closed
  std::optional<Problem> part_;
  std::optional<Proof> proof_;
  std::uint64_t nodes_ = 0;
};

}  // namespace replique
