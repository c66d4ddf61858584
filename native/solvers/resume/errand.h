#pragma once

#include <memory>
#include <optional>

#include "graph/fixed_point.h"
#include "solvers/proof/piece.h"
#include "solvers/proof/record.h"
#include "solvers/strategy.h"

namespace replique {

class Portfolio;

// What the errands of an agenda share.
struct Desk {
  const FixedPoint& fixed;
  const Control& control;
  Work trialWork;  // see Saving
  Record best = {};
  std::uint64_t nodes = 0;

  void offer(std::vector<Vertex> clique) {
    const Weight weight = fixed.sum(clique);
    if (weight > best.weight) best = {std::move(clique), weight};
  }
};

// The search of one or more pieces. It prunes with the desk's best clique, and offers it better
// ones.
class Errand {
 public:
  Errand() = default;
  Errand(const Errand&) = delete;
  Errand& operator=(const Errand&) = delete;
  virtual ~Errand() = default;

  // Takes a turn, and returns its work.
  virtual Work advance() = 0;
  virtual bool finished() const = 0;
  // Once finished: a piece that it leaves for another errand.
  virtual std::optional<Piece> sequel() const { return std::nullopt; }
  // How long it has to go, in the work of one lane.
  virtual double forecast() const = 0;

  // It may forget less work than `bearable`, if its pieces are the better for that. It may follow
  // an interruption.
  virtual Pieces openPieces(Work bearable) = 0;
  // Whether they would lose no more than that, and would say how to go on.
  virtual bool isSteady(Work /*bearable*/) const { return true; }
};

// The desk must outlive these. The pieces have been through dropUnfit().

// One tree for them all, which share an approach. Null if they have too many candidates for one.
std::unique_ptr<Errand> treeErrand(Desk& desk, const Pieces& pieces);
// Likewise one priced tree. Null if there is no room for their conflicts.
std::unique_ptr<Errand> pricedErrand(Desk& desk, const Pieces& pieces);
// Every technique of the proof, from the reductions on.
std::unique_ptr<Errand> portfolioErrand(Desk& desk, Piece piece);
// The components in which the pieces differ. Null if they have no other.
std::unique_ptr<Errand> familyErrand(Desk& desk, const Pieces& pieces);

// Leaves each candidate once, and only if it is adjacent to all of the piece's clique.
void dropUnfit(Piece& piece, const Graph& graph);
// Ascending, and each once.
std::vector<Vertex> candidatesOf(const Pieces& pieces);

// A portfolio's open pieces, which keep their approach only if it is steady.
Pieces piecesOf(const Portfolio& portfolio, Work trialWork);
bool isSteady(const Portfolio& portfolio, Work trialWork);

}  // namespace replique
