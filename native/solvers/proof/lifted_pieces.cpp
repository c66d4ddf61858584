#include "solvers/proof/lifted_pieces.h"

#include <utility>

namespace replique {
namespace {

void liftPiece(Piece& piece, const Kernel& kernel) {
  std::vector<Trail::Choice> choices(kernel.lastOrder, Trail::Choice::Out);
  for (const Vertex v : piece.clique) choices[kernel.survivors[v]] = Trail::Choice::In;
  for (const Vertex v : piece.candidates) choices[kernel.survivors[v]] = Trail::Choice::Open;
  kernel.trail.replayOpenly(choices);

  // The candidates that the original has too come first, and keep their order.
  const std::vector<Vertex> before = std::exchange(piece.candidates, {});
  for (const Vertex inKernel : before) {
    const Vertex v = kernel.survivors[inKernel];
    if (v >= kernel.firstOrder || choices[v] != Trail::Choice::Open) continue;
    piece.candidates.push_back(v);
    choices[v] = Trail::Choice::Out;
  }
  const std::size_t kept = piece.candidates.size();
  piece.clique.clear();
  for (Vertex v = 0; v < kernel.firstOrder; ++v) {
    if (choices[v] == Trail::Choice::In) piece.clique.push_back(v);
    if (choices[v] == Trail::Choice::Open) piece.candidates.push_back(v);
  }
  // Prices do much of what the rules had done for it, but colourings do not.
  if (piece.candidates.size() > kept && isByColours(piece.approach)) piece.approach = Approach::Any;
}

}  // namespace

void liftPieces(Pieces& pieces, const Kernel& kernel) {
  makeRoom(pieces, kernel.lastOrder - kernel.survivors.size());
  for (Piece& piece : pieces) liftPiece(piece, kernel);
}

void liftPieces(Pieces& pieces, const Lifting& lifting) {
  if (const Kernel* kernel = lifting.kernel()) return liftPieces(pieces, *kernel);
  rename(pieces, lifting.names());
}

}  // namespace replique
