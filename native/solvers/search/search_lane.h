#pragma once

#include <memory>
#include <optional>

#include "solvers/search/swap_search.h"

namespace replique {

// What the lanes of one solve share and only read.
struct SearchGround {
  SearchGround(const Graph& graph, const Control& control);

  const Graph& graph;
  std::optional<Arena> arena;    // if the whole graph fits in one
  Buffer<std::int64_t> weights;  // if the complement is sparse
};

// One thread's local searches. They take turns, and those that have come closest to the best clique
// get the most. A lane hears of other cliques only through follow(), so it is repeatable.
class SearchLane {
 public:
  SearchLane(const SearchGround& ground, Random random);

  // Has the next run() look around a clique from elsewhere, which need not be the best.
  void follow(std::shared_ptr<const std::vector<Vertex>> clique) { lead_ = std::move(clique); }

  // `known` is the weight to beat. It returns early once a new clique weighs `enough`.
  void run(std::uint64_t work, double known, double enough, const Control& control);

  struct Find {
    std::vector<Vertex> clique;
    double weight = 0;
    double atMs = 0;
  };
  // The best clique since the last call; empty unless it beat `known`.
  Find takeFind() { return std::exchange(find_, {}); }
  std::uint64_t takeMoves() { return std::exchange(moves_, 0); }

 private:
  struct Arm {
    std::unique_ptr<Searcher> searcher;
    double share;
    double record = 0;
    std::size_t recordSize = 0;
    double clock = 0;  // work over share: the arm that is furthest behind goes next

    double currentShare(double known) const;
  };

  void addArms();

  const SearchGround& ground_;
  Random random_;
  std::vector<Arm> arms_;  // the first is the one that follows
  std::shared_ptr<const std::vector<Vertex>> lead_;
  std::int64_t credit_ = 0;
  Find find_;
  std::uint64_t moves_ = 0;
};

}  // namespace replique
