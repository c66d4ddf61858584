#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>

#include "base/pacer.h"
#include "base/stack.h"
#include "graph/adjacency_lists.h"

namespace replique {

// Adjacency lists that can lose vertices and gain edges. It remembers whose lists have changed.
class ConflictGraph {
 public:
  // Every vertex starts as changed.
  ConflictGraph(const AdjacencyLists& lists, Pacer& pacer);

  Vertex order() const { return Vertex(rows_.size()); }
  Vertex living() const { return living_; }
  std::uint64_t firstEntries() const { return firstEntries_; }
  bool alive(Vertex v) const { return alive_[v]; }
  Vertex degree(Vertex v) const { return rows_[v].degree; }
  // In no order; valid until the next change.
  std::span<const Vertex> neighbours(Vertex v);
  bool adjacent(Vertex u, Vertex v);
  // Two of the vertices that are not adjacent, unless they form a clique.
  std::optional<std::array<Vertex, 2>> findNonEdge(std::span<const Vertex> vertices);

  void remove(Vertex v);
  // Makes v adjacent to each of `others`, which may be so already. They are not one of its lists.
  void join(Vertex v, std::span<const Vertex> others);

  void markChanged(Vertex v);
  bool anyChanged() const { return !changed_.empty(); }
  Vertex popChanged();

  // The lists among `kept`, which are the living vertices, ascending.
  AdjacencyLists rest(std::span<const Vertex> kept);

 private:
  // A list may still hold removed vertices, which the next reading sweeps out.
  struct Row {
    std::uint64_t start;
    Vertex length;
    Vertex room;
    Vertex degree;
  };

  void append(Vertex v, Vertex neighbour);

  Pacer& pacer_;
  Vertex living_;
  std::uint64_t firstEntries_;
  Buffer<Row> rows_;
  Buffer<bool> alive_;
  Buffer<bool> isChanged_;
  Stack<Vertex> targets_;
  Stack<Vertex> changed_;
};

}  // namespace replique
