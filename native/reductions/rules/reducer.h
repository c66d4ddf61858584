#pragma once

#include <optional>
#include <vector>

#include "reductions/conflict_problem.h"
#include "reductions/rules/conflict_graph.h"
#include "reductions/trail.h"

namespace replique {

// A problem while the rules shrink it. Its best weight plus `offset` never changes, and the trail
// turns any answer into one of the original that is so much heavier.
//
// In this folder, neighbours are conflicts. No rule gives an unweighted problem a weight but 1.
class Reducer {
 public:
  Reducer(ConflictView problem, Pacer& pacer);

  Pacer& pacer;
  Vertex firstOrder;
  ConflictGraph graph;
  Trail trail;
  Weight offset = 0;

  // No rule that compares a vertex's neighbours in pairs looks at one with more.
  static constexpr Vertex kMaxLocalDegree = 8;

  bool weighted() const { return !weights_.empty(); }
  Weight weight(Vertex v) const { return weighted() ? weights_[v] : 1; }
  // A vertex that is left with no weight is removed.
  void changeWeight(Vertex v, Weight change);
  // Puts v in the answer, and removes it with its neighbours.
  void take(Vertex v);
  // A new vertex, in a weighted problem. See ConflictGraph::add().
  Vertex add(Weight weight, std::span<const Vertex> neighbours, Vertex spareRoom);
  // Makes the problem a weighted one, if it is not.
  void allowWeights();

  // All that changes in a trial can be undone. It starts with no vertex marked as changed.
  void startTrial();
  void keepTrial();
  void undoTrial();

  // A copy, which outlasts changes to the graph, but not the next call.
  std::vector<Vertex>& copyNeighbours(Vertex v);
  // Scratch space for one rule at a time.
  std::vector<Vertex> scratch;

  // Marks on vertices, which clearMarks() removes all at once. An unmarked vertex has 0.
  void clearMarks() { markBase_ += kMarks; }
  void mark(Vertex v, unsigned value = 1) { marks_[v] = markBase_ + value; }
  unsigned markOf(Vertex v) const { return marks_[v] > markBase_ ? marks_[v] - markBase_ : 0; }

  // The living vertices, ascending, and the problem among them.
  Buffer<Vertex> survivors() const;
  ConflictProblem rest(std::span<const Vertex> survivors);

 private:
  static constexpr unsigned kMarks = 2;

  struct SavedWeight {
    Vertex vertex;
    Weight weight;
  };
  struct Trial {
    Weight offset;
    std::size_t trailLength;
  };

  Stack<Weight> weights_;
  Stack<std::uint64_t> marks_;
  std::optional<Trial> trial_;
  Stack<SavedWeight> savedWeights_;
  std::uint64_t markBase_ = 0;
  std::vector<Vertex> copied_;
};

// The rules, each in a file of its name. Each returns whether it changed the problem.
bool transferWeight(Reducer& problem, Vertex v);
bool foldFunnel(Reducer& problem, Vertex v);
bool foldTwins(Reducer& problem, Vertex v);
bool removeIfUnconfined(Reducer& problem, Vertex v);

}  // namespace replique
