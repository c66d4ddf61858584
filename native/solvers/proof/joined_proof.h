#pragma once

#include <optional>

#include "graph/neighbour_reader.h"
#include "reductions/clique_partition.h"
#include "reductions/components.h"
#include "solvers/proof/proof.h"

namespace replique {

// The proof for a nearly complete graph: a Proof for each component of its non-edges in turn,
// unless a clique cover has closed it already.
class JoinedProof {
 public:
  JoinedProof(const FixedPoint& weights, std::size_t lanes)
      : graph_(weights.graph()), fixed_(weights), lanes_(lanes) {}

  // These four return their work.
  // Keeps what the clique has in each component, where that is the heaviest so far.
  Work adopt(Record record, const Control& control);
  // Takes the next step of the setup: a quick first bound, and then the components.
  Work setUp(const Control& control);
  // Takes in what current() has gained, and if it is closed opens the next component.
  Work moveOn(const Control& control);
  // One pass of the search for a better cover. It needs the setup.
  Work improveCover(const Control& control);

  Work coverPassWork() const;
  // Passes of that search since one last lowered the bound.
  std::size_t idleCoverPasses() const { return idleCoverPasses_; }
  bool isSetUp() const { return components_.has_value(); }
  Work setupFee() const { return lacksFirstBound() ? 0 : setupWork(); }
  // Null before the setup, and once all are closed.
  Proof* current() { return proof_ ? &*proof_ : nullptr; }

  Weight weight() const { return weight_; }
  std::vector<Vertex> clique() const;
  // Nothing before the first step of the setup.
  std::optional<Weight> bound() const;
  double remainingWork() const;
  std::uint64_t nodes() const { return nodes_ + (proof_ ? proof_->nodes() : 0); }

 private:
  struct Part {
    Weight weight;
    Weight bound;
  };

  Work setupWork() const;
  bool lacksFirstBound() const;
  ConflictView problem() const { return {**conflicts_, weights_}; }
  void split(const Control& control);
  void merge(std::span<const Vertex> clique, const Control& control);
  void open(const Control& control);
  void sendBest();
  void receive();

  Graph graph_;
  FixedPoint fixed_;
  std::size_t lanes_;
  std::vector<Vertex> waiting_;  // a clique that came before the setup
  std::optional<ListView> conflicts_;
  Buffer<Weight> weights_;
  std::optional<Components> components_;
  std::optional<PartTaker> taker_;
  std::optional<CliquePartition> cover_;
  std::size_t idleCoverPasses_ = 0;
  Buffer<Part> parts_;
  Buffer<bool> chosen_;
  Weight weight_ = 0;
  Weight bound_ = 0;
  std::optional<Weight> firstBound_;  // a huge graph may wait long for its setup
  Vertex current_ = 0;                // the parts before it are closed
  std::optional<Proof> proof_;
  std::uint64_t nodes_ = 0;
};

}  // namespace replique
