#include "solvers/resume/errand.h"

#include <algorithm>

#include "graph/cliques.h"
#include "solvers/portfolio/portfolio.h"

namespace replique {

void dropUnfit(Piece& piece, const Graph& graph) {
  const std::vector<Vertex> fit = commonNeighbours(graph, piece.clique, {});
  std::vector<bool> isListed(fit.size());
  std::size_t kept = 0;
  for (const Vertex v : piece.candidates) {
    const auto place = std::size_t(std::ranges::lower_bound(fit, v) - fit.begin());
    if (place == fit.size() || fit[place] != v || isListed[place]) continue;
    isListed[place] = true;
    piece.candidates[kept++] = v;
  }
  piece.candidates.resize(kept);
}

std::vector<Vertex> candidatesOf(const Pieces& pieces) {
  std::vector<bool> isCandidate;
  for (const Piece& piece : pieces) {
    for (const Vertex v : piece.candidates) {
      if (v >= isCandidate.size()) isCandidate.resize(v + 1);
      isCandidate[v] = true;
    }
  }
  std::vector<Vertex> all;
  for (Vertex v = 0; v < isCandidate.size(); ++v) {
    if (isCandidate[v]) all.push_back(v);
  }
  return all;
}

Pieces piecesOf(const Portfolio& portfolio, Work trialWork) {
  std::optional<Pieces> pieces = portfolio.openPieces();
  if (!pieces) return {portfolio.settledPiece()};
  if (portfolio.spentOnProof() < trialWork) {
    for (Piece& piece : *pieces) piece.approach = Approach::Any;
  }
  return std::move(*pieces);
}

bool isSteady(const Portfolio& portfolio, Work trialWork) {
  return portfolio.spentOnProof() >= trialWork && portfolio.openPieces();
}

}  // namespace replique
