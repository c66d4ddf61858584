#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "graph/vertex.h"

namespace replique {

// How a piece was being searched. The values are stored in checkpoints.
enum class Approach : std::uint8_t {
  Any,          // it needs the whole portfolio
  Tree,         // by the colouring tree
  TreeInOrder,  // by that tree, with its candidates in the order given
  Prices,       // by the priced tree
};

constexpr bool isByColours(Approach approach) {
  return approach == Approach::Tree || approach == Approach::TreeInOrder;
}

// A plain problem: the heaviest clique that has all of `clique`, and otherwise only candidates.
//
// The *open pieces* of an unfinished search hold a heaviest clique between them, unless none is
// heavier than the floor that the search was given. The search's own best clique is among them, as
// a piece with no candidates.
struct Piece {
  std::vector<Vertex> clique;
  std::vector<Vertex> candidates;

  // The rest is advice, on which only the speed of a proof depends.
  Approach approach = Approach::Any;
  // Whether it has whole components in common with the piece before it. These need solving once.
  bool continuesFamily = false;
  // An estimate, for one thread.
  double work = std::numeric_limits<double>::infinity();
};

// The deepest first, as a search would take them.
using Pieces = std::vector<Piece>;

// A list of pieces names about this many vertices at most, where each repeats much of a graph.
constexpr std::uint64_t kMostListed = std::uint64_t{1} << 24;

Piece wholePiece(Vertex order);
Piece pieceOf(std::vector<Vertex> clique);
// The smallest piece that holds all of these. Its lists are ascending.
Piece hullOf(std::span<const Piece> pieces);

// The sum of their estimates.
double workOf(const Pieces& pieces);
// A guess at a piece's work beside others of the same search, from its size alone.
double bulkOf(const Piece& piece);
// Divides `work` among the pieces by their bulk.
void apportion(double work, Pieces& pieces);

// Vertex v becomes names[v].
void rename(Pieces& pieces, std::span<const Vertex> names);
// Makes room for each piece to grow by `growth` vertices. If there are too many for that, the
// deepest give way to one piece that holds them all, and what was ruled out between them is lost.
void makeRoom(Pieces& pieces, std::size_t growth);
// From the pieces of some components to those of a whole graph. `others` has the best cliques of
// the components that are closed, and all the vertices of those that are still to come.
void surround(Pieces& pieces, const Piece& others);

}  // namespace replique
