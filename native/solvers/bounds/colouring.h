#pragma once

#include <optional>

#include "base/random.h"
#include "base/stack.h"
#include "reductions/conflict_problem.h"
#include "solvers/bounds/class_grower.h"

namespace replique {

// A greedy colouring, made a class at a time, from lists of conflicts or from a graph's rows.
//
// The members of a class all conflict, so a clique has at most one. A class weighs what its first
// member has left, and takes that much off the others, which may go on to other classes. So no
// clique is heavier than the classes together.
//
// To colour again class by class, with the classes in any order, never takes more colours without
// weights, and often takes fewer. This is Culberson's iterated greedy colouring (1992).
class Colouring {
 public:
  // Which of the vertices that could join a class does.
  enum class Choice : std::uint8_t {
    First,    // in the order of the pass
    Closest,  // the one that keeps most of the others, which finds a hidden class whole; needs
              // lists
  };

  // What it is given must outlive it.
  explicit Colouring(ConflictView problem);
  explicit Colouring(const FixedPoint& weights);

  // Each starts a pass: in this order; with the heaviest vertices first, or without weights those
  // of fewest conflicts; or with the classes of the finished pass, reordered.
  void start(std::span<const Vertex> order, Choice choice = Choice::First);
  void startGreedily(Choice choice);
  void startAgain(Random& random);

  bool finished() const { return next_ == order_.size(); }
  void addClass(Pacer& pacer);
  void finish(Pacer& pacer) {
    while (!finished()) addClass(pacer);
  }

  Vertex count() const { return Vertex(classes_.size()); }
  // The vertices whose weight it used up, its first member first. Each vertex is in one such list.
  std::span<const Vertex> members(Vertex index) const {
    return members_.items().subspan(classes_[index].begin, classes_[index].size);
  }
  // Of a finished pass: the weights of all the classes.
  Weight bound() const { return bound_; }
  // The same for each vertex: a class's weight is on its first member. So their sum over a
  // component of the conflicts bounds that component.
  Buffer<Weight> takeShares() { return std::move(left_); }
  // Class by class, the largest first.
  std::vector<Vertex> largestFirst() const;

 private:
  struct Class {
    Vertex begin;
    Vertex size;
  };

  Weight weightOf(Vertex v) const { return fixed_ ? (*fixed_)[v] : problem_->weight(v); }
  void restart(Choice choice);
  std::span<const Vertex> growFromLists(Vertex first, Pacer& pacer);
  std::span<const Vertex> growFromRows(Vertex first, Pacer& pacer);
  void writeOrder(std::span<const Class> classes, std::span<Vertex> order) const;

  // One of these.
  std::optional<ConflictView> problem_;
  const FixedPoint* fixed_ = nullptr;

  std::optional<ClassGrower> grower_;
  Choice choice_ = Choice::First;
  Buffer<Vertex> order_;
  Buffer<Vertex> places_;  // in the order, from 1; 0 for a vertex that has no weight left
  Buffer<Weight> left_;
  std::size_t next_ = 0;  // the place of the next class's first member
  Stack<Vertex> members_;
  Stack<Class> classes_;
  Weight bound_ = 0;

  // For rows.
  std::vector<Vertex> open_, candidates_, others_;
};

}  // namespace replique
