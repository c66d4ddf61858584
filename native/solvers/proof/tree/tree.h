#pragma once

#include <deque>
#include <vector>

#include "solvers/proof/piece.h"
#include "solvers/proof/tree/lane.h"

namespace replique {

// A search of all a source's roots, in rounds. Within a round the lanes share nothing. Between
// rounds they share their best clique and even out their tasks, so the outcome is the same however
// the lanes fall on threads.
class Tree {
 public:
  // Only cliques heavier than `aim` are looked for. The source must outlive it.
  Tree(const Source& source, std::size_t lanes, Weight aim = 0);

  // Searches these tasks too. Each lane takes its part of them in this order.
  void add(std::vector<Task> tasks);
  // From now on it takes the last roots first. Where the roots are vertices, those that are left
  // are then the first ones, which make a single piece.
  void turnRound() { lastFirst_ = !source_.rootVertices().empty(); }

  // Gives each lane about `work`, and returns the most that any lane took.
  std::uint64_t round(std::uint64_t work, Record& best, const Control& control);

  bool finished() const;
  // Once finished: whether no clique is heavier than both the aim and the best.
  bool complete() const;
  // Over all lanes.
  std::uint64_t work() const;
  std::uint64_t nodes() const;
  std::size_t lanes() const { return workers_.size(); }

  // They have no estimates. Nothing if they would not show what it has done. It may follow an
  // interruption.
  std::optional<Pieces> openPieces() const;

 private:
  struct Worker {
    Lane lane;
    std::deque<Task> tasks;
    std::size_t number;
    // The range of its own roots that are left, counted from 0.
    std::size_t firstRoot;
    std::size_t endRoot;

    bool hasRoots() const { return firstRoot < endRoot; }
  };

  // The source's index of one of a worker's own roots.
  std::size_t rootOf(const Worker& worker, std::size_t own) const;
  bool hasWork(const Worker& worker) const;
  void run(Worker& worker, std::uint64_t work, const Control& control) const;
  void share();

  const Source& source_;
  std::deque<Worker> workers_;
  std::size_t reserve_ = 1;  // tasks that a lane should have waiting
  bool lastFirst_ = false;
};

}  // namespace replique
