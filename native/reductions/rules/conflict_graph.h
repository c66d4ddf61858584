#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>

#include "base/pacer.h"
#include "base/stack.h"
#include "graph/adjacency_lists.h"

namespace replique {

// Adjacency lists that can lose vertices, and gain vertices and edges. It remembers whose lists
// have changed, and can take back the changes of a trial.
class ConflictGraph {
 public:
  // Every vertex starts as changed.
  ConflictGraph(const AdjacencyLists& lists, Pacer& pacer);

  // All the vertices that it has ever had.
  Vertex order() const { return Vertex(rows_.size()); }
  Vertex living() const { return living_; }
  // In the lists of the living: twice their edges.
  std::uint64_t entries() const { return entries_; }
  bool alive(Vertex v) const { return rows_[v].alive; }
  Vertex degree(Vertex v) const { return rows_[v].degree; }
  // In no order; valid until the next change, or the next call of adjacent().
  std::span<const Vertex> neighbours(Vertex v) {
    const Row& row = rows_[v];
    pacer_.spend(row.length / 8 + 1);
    if (row.length != row.degree) sweepOut(v);
    return {targets_.data() + row.start, row.length};
  }
  bool adjacent(Vertex u, Vertex v);
  // Two of the vertices that are not adjacent, unless they form a clique.
  std::optional<std::array<Vertex, 2>> findNonEdge(std::span<const Vertex> vertices);

  void remove(Vertex v);
  // A new vertex. Its neighbours are distinct, and are not one of the graph's lists.
  Vertex add(std::span<const Vertex> neighbours, Vertex spareRoom);
  // Makes v adjacent to each of `others`, which may be so already. They are not one of its lists.
  void join(Vertex v, std::span<const Vertex> others);

  void markChanged(Vertex v) {
    if (!std::exchange(isChanged_[v], true)) changed_.push(v);
  }
  bool anyChanged() const { return !changed_.empty(); }
  Vertex popChanged();

  // A trial starts with no vertex marked as changed, and one that is undone leaves none.
  void startTrial();
  void keepTrial();
  void undoTrial();

  // The lists among `kept`, which are the living vertices, ascending.
  AdjacencyLists rest(std::span<const Vertex> kept);

 private:
  // A list may still hold removed vertices, which the next reading sweeps out.
  struct Row {
    std::uint64_t start;
    Vertex length;
    Vertex room;
    Vertex degree;
    Vertex sorted;  // so many of its first entries are ascending
    bool alive;
    bool saved;  // in this trial
  };
  struct SavedRow {
    Vertex vertex;
    Row row;
  };
  // How things stood at the start of a trial.
  struct Trial {
    Vertex order = 0;  // 0 outside a trial
    Vertex living = 0;
    std::uint64_t entries = 0;
    std::size_t targets = 0;
  };

  Row& rowToChange(Vertex v) {
    if (v < trial_.order && !rows_[v].saved) save(v);
    return rows_[v];
  }
  void save(Vertex v);
  void sweepOut(Vertex v);
  void append(Vertex v, Vertex neighbour);

  Pacer& pacer_;
  Vertex living_;
  std::uint64_t entries_;
  Stack<Row> rows_;
  Stack<bool> isChanged_;
  Stack<Vertex> targets_;
  Stack<Vertex> changed_;

  Trial trial_;
  Stack<SavedRow> savedRows_;
  Stack<Vertex> savedTargets_;  // the lists of those rows, one after another
};

}  // namespace replique
