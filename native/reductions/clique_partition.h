#pragma once

#include "base/pacer.h"
#include "base/random.h"
#include "reductions/conflict_problem.h"

namespace replique {

// Splits the vertices into few classes whose members all conflict: a colouring of the graph.
//
// It starts greedily, and improves by Culberson's iterated greedy colouring. A pass goes through
// the old classes in a new order, and puts each vertex in a new class that it fits. The members of
// one old class open at most one new one, so their number never rises, and often falls.
class CliquePartition {
 public:
  // The problem must outlive it.
  CliquePartition(ConflictView problem, Pacer& pacer);

  void pass(Pacer& pacer);

  Vertex count() const { return count_; }
  Vertex classOf(Vertex v) const { return classOf_[v]; }

  // Visits a member of each class, with the weight of its heaviest one.
  template <typename Visit>
  void forEachClass(const Visit& visit) const {
    for (Vertex index = 0; index < count_; ++index) {
      const Vertex heaviest = classes_[index].heaviest;
      visit(heaviest, problem_.weight(heaviest));
    }
  }

 private:
  struct Class {
    Vertex size;
    Vertex met;  // members that the vertex in hand conflicts with
    Vertex heaviest;
    Vertex rank;  // in the next pass
  };

  void join(Vertex v, Vertex index);
  void place(Vertex v);
  void reorder(Pacer& pacer);

  ConflictView problem_;
  Random random_{1};
  Buffer<Vertex> order_;
  Buffer<Vertex> classOf_;
  Buffer<Vertex> starts_;
  Buffer<Class> classes_;
  Vertex count_ = 0;
};

}  // namespace replique
