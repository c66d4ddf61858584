#pragma once

#include <optional>
#include <vector>

#include "solvers/bounds/prices/pricing.h"
#include "solvers/proof/piece.h"
#include "solvers/proof/record.h"

namespace replique {

// Branch and bound on prices. A node takes a vertex or leaves it out, and moves its parent's prices
// a little to suit. Their bound may end the node, and rules more vertices in and out. Where the
// linear program is within a percent or two of the best clique, the tree is small, however weak the
// colourings are.
class PricedTree {
 public:
  // The pricing has been annealed. Both must outlive it.
  PricedTree(ConflictView problem, Pricing& pricing) : problem_(problem), pricing_(pricing) {}

  // Searches this piece next, in place of the whole problem. It must be new, or have finished.
  void startOn(const Piece& piece);
  // Visits a node, and may improve `best`.
  void step(Record& best, Pacer& pacer, const Control& control);

  bool finished() const { return finished_; }
  // An estimate; infinite at first.
  double remainingNodes() const;
  // They have no estimates. It may follow an interruption.
  Pieces openPieces() const;
  std::uint64_t bytes() const { return savedPrices_.size() * sizeof(double); }

 private:
  using Amount = PriceBound::Amount;

  // A node on the path, as it was before it branched.
  struct Branch {
    Vertex vertex;
    bool isLeftOut;  // the second branch; the first takes it
    std::size_t removed, taken, savedPrices;
    Weight weight;
    double slack;
    float share;
  };
  // What a vertex's branches have taken off the bound, for each unit that they moved its share.
  struct History {
    float falls[2];
    float counts[2];
  };

  bool mayBeat(Record& best, Pacer& pacer, const Control& control);
  void ruleByReducedWeights(Amount slack, Pacer& pacer);
  void round(Record& best, Pacer& pacer);
  void learn(double slack);
  std::optional<Vertex> chooseVertex() const;
  void backtrack();
  Piece pieceAfter(std::size_t removed, std::size_t taken) const;
  void remove(Vertex v);
  void take(Vertex v);

  ConflictView problem_;
  Pricing& pricing_;
  std::vector<Branch> path_;
  Stack<double> savedPrices_;
  std::vector<Vertex> removed_, taken_;  // in order; what is taken is removed too
  Weight weight_ = 0;                    // of what is taken
  double slack_ = 0;                     // of the bound over what must be beaten
  Buffer<History> histories_{problem_.order()};
  History allHistory_{};
  double falls_[2] = {};  // of the bound, in all branches of each side
  std::vector<Vertex> ranked_;
  Buffer<bool> blocked_{problem_.order()};
  bool finished_ = false;
};

}  // namespace replique
