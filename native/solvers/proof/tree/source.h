#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "graph/fixed_point.h"
#include "graph/graph.h"
#include "solvers/subgraph.h"

namespace replique {

// A node of the search tree that stands alone: a clique, and vertices adjacent to all of it.
struct Task {
  std::vector<Vertex> clique;
  std::vector<Vertex> candidates;
};

// What a lane lends to a source, and the work that the source did for it.
struct Loader {
  Workspace workspace;
  Stack<std::uint64_t> table;
  Stack<Vertex> sifted;
  std::uint64_t work = 0;
};

// Splits a graph into root tasks, which between them hold every clique, and turns a task's
// candidates into a matrix. Safe on many threads.
class Source {
 public:
  explicit Source(const FixedPoint& weights) : fixed_(weights) {}
  virtual ~Source() = default;

  const FixedPoint& weights() const { return fixed_; }

  virtual std::size_t roots() const = 0;
  virtual void root(std::size_t index, Task& task, Loader& loader) const = 0;
  // There is at least one candidate. It may decline, and give false, if they hold no clique heavier
  // than `budget`.
  virtual bool load(std::span<const Vertex> candidates, Weight budget, Subgraph& subgraph,
                    Loader& loader, const Control& control) const = 0;
  // A bound on all cliques, if the split into roots shows one.
  virtual std::optional<Weight> bound() const { return std::nullopt; }
  // The most work that loading a root can take, where that may be long.
  virtual std::uint64_t dearestRoot() const { return 0; }
  // Where each root is a vertex with its neighbours before it: those vertices. Then any first roots
  // hold the cliques of their own vertices and no other.
  virtual std::span<const Vertex> rootVertices() const { return {}; }
  // Whether subproblems should keep the order of the candidates, and not sort them by degree.
  virtual bool keepsOrder() const { return false; }

 protected:
  const Graph& graph() const { return fixed_.graph(); }
  // Makes `subgraph` the candidates, with no edges yet.
  void prepare(std::span<const Vertex> candidates, Subgraph& subgraph) const {
    subgraph.reset(candidates.size(), graph().weighted());
    subgraph.clearEdges();
    for (std::size_t i = 0; i < candidates.size(); ++i) {
      subgraph.label(i, candidates[i], fixed_[candidates[i]]);
    }
  }

 private:
  FixedPoint fixed_;
};

// The whole graph as one matrix, with the vertices under their own numbers.
Subgraph wholeMatrix(const FixedPoint& weights, const Control& control);

// Takes its subgraphs from the whole matrix, which must outlive it.
std::unique_ptr<Source> wholeSource(const FixedPoint& weights, const Subgraph& matrix,
                                    std::vector<Task> roots, bool keepOrder);

// It has no roots, and serves any task whose candidates are among these, which are ascending.
std::unique_ptr<Source> partSource(const FixedPoint& weights, std::vector<Vertex> vertices,
                                   bool keepOrder, const Control& control);

// These have a root for each vertex, with its neighbours that come before it in `order`.
// For lists, the reverse of a degeneracy order keeps them few (Eppstein, Löffler and Strash, 2010).
std::unique_ptr<Source> listSource(const FixedPoint& weights, const AdjacencyLists& lists,
                                   Buffer<Vertex> order, const Control& control);
std::unique_ptr<Source> pairSource(const FixedPoint& weights, Buffer<Vertex> order,
                                   const Control& control);

}  // namespace replique
