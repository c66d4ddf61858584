#pragma once

#include <memory>

#include "solvers/search/board.h"

namespace replique {

// A local search as a strategy: one Searcher for each lane, side by side. Their finds are offered
// in the lanes' order, whichever thread was first, so the outcome does not depend on the threads.
class LaneStrategy : public Strategy {
 public:
  // In proportion to 1 / (1 + 2d²), where its own best clique is d vertices short of the best.
  double claim() const override;
  Work advance(Work work, const Control& control) override;

 protected:
  // What the searchers have to do with other strategies' cliques.
  enum class Manner : std::uint8_t {
    Alone,
    Follows,  // adopts each new best clique, and the board's leads
    Leads,    // posts as a lead what comes close to the best
  };

  LaneStrategy(Board& board, double fullClaim, Manner manner);

  virtual std::unique_ptr<Searcher> makeSearcher(std::uint64_t seed, const Control& control) = 0;
  // Whether there is a clique that it has not yet adopted.
  bool hasNews() const;
  // By what part of the best clique its own best falls short; 0 before it has one.
  double shortfall() const { return record_ == 0 ? 0 : 1 - record_ / board_.incumbent.weight(); }
  Work spent() const { return spent_; }
  // Since it last improved on the best clique.
  Work idleWork() const { return spent_ - gainedAt_; }

  Board& board_;

 private:
  struct Find {
    std::vector<Vertex> clique;
    double weight = 0;
    double atMs = 0;
  };
  struct Lane {
    std::unique_ptr<Searcher> searcher;
    double heardOf = 0;  // the heaviest clique that it has found or adopted
    // In this turn.
    Find best;
    Work work = 0;
    std::uint64_t moves = 0;
  };

  void run(Lane& lane, Work work, const Control& control) const;
  Work collect();

  double fullClaim_;
  Manner manner_;
  Random random_;
  std::vector<Lane> lanes_;
  Work spent_ = 0;
  Work gainedAt_ = 0;
  double record_ = 0;
  std::size_t recordSize_ = 0;
  double bestSeen_ = 0;
  std::size_t leadsSeen_ = 0;
};

}  // namespace replique
