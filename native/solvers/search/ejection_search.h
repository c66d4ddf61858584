#pragma once

#include "base/random.h"
#include "base/stack.h"
#include "solvers/search/board.h"
#include "solvers/search/cooling.h"
#include "solvers/search/exact_patch.h"

namespace replique {

// Simulated annealing on the lists of conflicts, in time and memory linear in them. A move puts a
// vertex in, ejects the members that conflict with it, and fills the room that they leave.
class EjectionSearch final : public Searcher {
 public:
  // The problem has searchWeights(), and must outlive it.
  EjectionSearch(ConflictView problem, std::uint64_t seed);

  // Returns its best clique if that is new, which takes a pass over the vertices.
  Slice advance(Work work, const Control& control) override;
  // Takes from the clique each part in which it beats the best one here.
  void adopt(std::span<const Vertex> clique, const Control& control) override;

 private:
  enum Flag : std::uint8_t { kMember = 1, kInBest = 2, kListed = 4, kOffered = 8 };

  // What came of the last try of a vertex: its gain then, and the gain after the filling.
  struct Outcome {
    std::int64_t before;
    std::int64_t after;
  };

  std::int64_t weightOf(Vertex v) const { return weights_.empty() ? 1 : std::int64_t(weights_[v]); }
  bool has(Vertex v, Flag flag) const { return flags_[v] & flag; }

  void list(Vertex v);
  void flip(Vertex v);
  void force(Vertex v, std::int64_t lock);
  void refill(Vertex kept);
  std::int64_t leastGain(double temperature);
  void prefetchAfter(Vertex first) const;
  Vertex nextRun(Vertex& cursor) const;
  void sweep(std::uint64_t until);
  void sweepDeeply(std::uint64_t until);
  void tryMove(Vertex v);
  void tryBlindly(std::uint64_t until);
  void keepIfBest();
  void cool(const Control& control);
  void mergeIntoBest(Flag other, const Control& control);

  const AdjacencyLists& conflicts_;
  std::span<const Weight> weights_;
  ExactPatch patch_;
  Random random_;
  Buffer<std::int64_t> gains_;  // a vertex's weight, less that of the members it conflicts with
  Buffer<std::uint8_t> flags_;
  Buffer<Outcome> outcomes_;
  Stack<Vertex> changed_;  // since the best clique; flagged kListed
  Stack<Vertex> freed_;    // whose gains have turned positive
  Stack<Vertex> undo_;     // the flips of the current move

  std::int64_t weight_ = 0;
  std::int64_t bestWeight_ = 0;
  bool bestIsNew_ = false;
  Vertex cursor_ = 0;
  Vertex deepCursor_ = 0;
  std::uint64_t work_ = 0;
  std::uint64_t reported_ = 0;  // of that work; the rest is of cliques that it has adopted
  std::uint64_t moves_ = 0;

  double meanWeight_ = 1;
  double temperature_ = 0;
  double cold_;            // where a cycle ends, in mean weights
  std::int64_t peak_ = 0;  // the greatest weight in this cycle, since it has warmed up
  double peakTemperature_ = 0;
  Cooling cooling_;
  bool outgrowsCache_;
};

// How likely it is to suit the problem, from 0 to 1.
double ejectionPromise(const Problem& problem);

std::unique_ptr<Strategy> ejectionStrategy(Board& board);

}  // namespace replique
