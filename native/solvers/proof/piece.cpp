#include "solvers/proof/piece.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace replique {
namespace {

constexpr std::size_t kFewestPieces = 4;

}  // namespace

Piece hullOf(std::span<const Piece> pieces) {
  std::vector<std::uint32_t> cliques;  // for each vertex, how many of their cliques have it
  std::vector<bool> named;
  Piece hull{.clique = {}, .candidates = {}, .work = 0};
  for (const Piece& piece : pieces) {
    for (const auto* list : {&piece.clique, &piece.candidates}) {
      for (const Vertex v : *list) {
        if (v >= named.size()) {
          named.resize(v + 1);
          cliques.resize(v + 1);
        }
        named[v] = true;
        cliques[v] += list == &piece.clique;
      }
    }
    hull.work += piece.work;
  }
  for (Vertex v = 0; v < named.size(); ++v) {
    if (named[v]) (cliques[v] == pieces.size() ? hull.clique : hull.candidates).push_back(v);
  }
  return hull;
}

Piece wholePiece(Vertex order) {
  Piece piece{{}, std::vector<Vertex>(order)};
  std::iota(piece.candidates.begin(), piece.candidates.end(), 0);
  return piece;
}

Piece pieceOf(std::vector<Vertex> clique) {
  return {.clique = std::move(clique), .candidates = {}, .work = 0};
}

double workOf(const Pieces& pieces) {
  double work = 0;
  for (const Piece& piece : pieces) work += piece.work;
  return work;
}

double bulkOf(const Piece& piece) {
  constexpr int kPower = 4;
  return std::pow(double(piece.candidates.size()), kPower);
}

void apportion(double work, Pieces& pieces) {
  double total = 0;
  for (const Piece& piece : pieces) total += bulkOf(piece);
  for (Piece& piece : pieces) {
    piece.work = piece.candidates.empty() ? 0 : work * (bulkOf(piece) / total);
  }
}

void rename(Pieces& pieces, std::span<const Vertex> names) {
  for (Piece& piece : pieces) {
    for (Vertex& v : piece.clique) v = names[v];
    for (Vertex& v : piece.candidates) v = names[v];
  }
}

void makeRoom(Pieces& pieces, std::size_t growth) {
  const std::size_t most = std::max<std::size_t>(kFewestPieces, kMostListed / (growth + 1));
  if (pieces.size() <= most) return;
  // A piece with no candidates is a best clique, which has little in common with the deepest.
  const auto first = std::stable_partition(pieces.begin(), pieces.end(),
                                           [](const Piece& p) { return p.candidates.empty(); });
  if (pieces.end() - first <= std::ptrdiff_t(most)) return;
  const auto last = pieces.end() - std::ptrdiff_t(most - 1);
  *first = hullOf({first, last});
  pieces.erase(first + 1, last);
}

void surround(Pieces& pieces, const Piece& others) {
  makeRoom(pieces, others.clique.size() + others.candidates.size());
  for (Piece& piece : pieces) {
    piece.clique.insert(piece.clique.end(), others.clique.begin(), others.clique.end());
    if (others.candidates.empty()) continue;
    piece.candidates.insert(piece.candidates.end(), others.candidates.begin(),
                            others.candidates.end());
    // Its own family is lost in this one, and a tree alone would not see the components.
    if (piece.continuesFamily) piece.approach = Approach::Any;
    piece.continuesFamily = &piece != &pieces.front();
    if (!piece.continuesFamily) piece.work += others.work;
  }
}

}  // namespace replique
