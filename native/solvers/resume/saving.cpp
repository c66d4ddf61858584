#include "solvers/resume/saving.h"

#include <algorithm>

namespace replique {
namespace {

bool hasAll(std::vector<Vertex> clique, std::span<const Vertex> required) {
  std::ranges::sort(clique);
  return std::ranges::includes(clique, required);
}

// A cover may require more vertices than the caller did, and another run may have required others.
// Then its pieces may have kept only cliques that this restriction rules out.
bool fits(const Checkpoint& checkpoint, const Restriction& restriction) {
  const auto required = restriction.required();
  return hasAll(checkpoint.best, required) &&
         std::ranges::all_of(checkpoint.pieces,
                             [&](const Piece& piece) { return hasAll(piece.clique, required); });
}

Checkpoint project(Checkpoint checkpoint, const Restriction& restriction,
                   const Translation& translation, bool precise) {
  if (precise && fits(checkpoint, restriction)) {
    for (Piece& piece : checkpoint.pieces) {
      piece.clique = restriction.project(piece.clique);
      piece.candidates = restriction.project(piece.candidates);
    }
  } else {
    checkpoint.pieces = {wholePiece(restriction.graph().order())};
  }
  checkpoint.best = restriction.project(checkpoint.best);
  // No answer passes the bound, so no clique is heavier than one that is sure to reach it.
  checkpoint.bound = translation.sureToMeet(checkpoint.bound);
  return checkpoint;
}

void lift(Pieces& pieces, const Restriction& restriction) {
  makeRoom(pieces, restriction.required().size());
  for (Piece& piece : pieces) {
    piece.clique = restriction.lift(piece.clique);
    for (Vertex& v : piece.candidates) v = restriction.original(v);
  }
}

}  // namespace

std::shared_ptr<const Saving> savingWithin(const Saving& outer, Vertex order,
                                           const Restriction& restriction,
                                           const Translation& translation, bool precise) {
  auto inner = std::make_shared<Saving>(outer);
  if (inner->from) {
    inner->from = project(std::move(*inner->from), restriction, translation, precise);
  }
  inner->save = [&outer, &restriction, &translation, order, precise](Checkpoint checkpoint) {
    checkpoint.bound = translation.boundFor(checkpoint.bound);
    checkpoint.best = restriction.lift(checkpoint.best);
    if (precise) {
      lift(checkpoint.pieces, restriction);
    } else if (outer.from) {
      checkpoint.best = outer.from->best;
      checkpoint.pieces = outer.from->pieces;
    } else {
      checkpoint.pieces = {wholePiece(order)};
    }
    outer.save(std::move(checkpoint));
  };
  return inner;
}

}  // namespace replique
