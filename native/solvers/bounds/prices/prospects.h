#pragma once

#include "solvers/bounds/prices/pricing.h"
#include "solvers/strategy.h"

namespace replique {

// How likely prices are to help on a graph, from 0 to 1: by its density before they start, then by
// the groups, and then by the gap, which is how far the linear program is above the best clique.
inline double pricesPromise(const Graph& graph, const std::optional<Pricing>& pricing, double gap,
                            double doubtfulGap) {
  // In a graph with more conflicts than this part of all pairs, the groups are mostly chance ones.
  constexpr double kDoubtfulPart = 0.4;
  if (!pricing) return fade(1 - graph.density(), kDoubtfulPart);
  if (pricing->levels() == 0) return pricing->coverPromise();
  return fade(std::max(0.0, gap), doubtfulGap);
}

}  // namespace replique
