#pragma once

#include <optional>
#include <vector>

#include "reductions/reduction.h"
#include "solvers/bounds/prices/group_list.h"
#include "solvers/incumbent.h"
#include "solvers/problem.h"
#include "solvers/search/swap_search.h"
#include "solvers/strategy.h"
#include "symmetry/permutation.h"

namespace replique {

// What the searches and the groundwork on one graph share. It changes only between their turns, or
// at the start and end of one, so the lanes of a turn may all read it.
class Board {
 public:
  Board(Problem& problem, Incumbent& incumbent, std::uint64_t seed, std::size_t maxLanes);

  Problem& problem;
  const Graph& graph;
  Incumbent& incumbent;
  const std::uint64_t seed;
  Work spent = 0;     // by all strategies
  double enough = 0;  // the weight at which the solve is expected to end

  // The dynamics' payoff for each vertex, and how many times they have been posted.
  Buffer<float> payoffs;
  std::size_t payoffsPosted = 0;
  // Groups that cover all the conflicts; none until they are all found.
  std::optional<GroupList> groups;
  // Each vertex's weight less the prices of its groups; empty until there are prices.
  Buffer<double> reducedWeights;
  double relaxedWeight = 0;  // about the value of the linear program
  // Generators of a group of automorphisms; none until they are all found.
  std::vector<Permutation> automorphisms;
  // A clique to look around, which need not be the best, and how many have been posted.
  std::vector<Vertex> lead;
  std::size_t leadsPosted = 0;

  // The groundwork's result: a smaller problem, with which the solve is to go on.
  std::optional<Reduction> reduction;
  // The part of the vertices that the structions so far would leave, if that would be posted.
  double leftByStructions = 1;
  Exhausted exhausted = Exhausted::Nothing;  // on this one

  // The reduced weights are those given, times `scale`.
  void postPrices(std::span<const double> reduced, double scale, double relaxed);

  // How many lanes a search should have now.
  std::size_t lanes() const;
  // A sequence of random numbers that no other strategy has.
  Random newStream() { return Random(seed, streams_++); }

  // The whole graph as the walks read it. The first call makes it, at the cost of arenaFee().
  const Arena& arena(const Control& control);
  Work arenaFee() const { return arena_ ? 0 : Arena::workFor(graph); }
  // A wide one is a luxury, which must leave room in the memory budget.
  bool hasRoomForArena() const;
  // The problem's conflicts, with its searchWeights().
  ConflictView conflicts(const Control& control);

 private:
  std::size_t maxLanes_;
  std::uint64_t streams_ = 1;
  std::optional<Arena> arena_;
  Buffer<Weight> weights_;
};

}  // namespace replique
