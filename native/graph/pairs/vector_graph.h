#pragma once

#include <optional>

#include "graph/pairs/pair_collector.h"
#include "graph/pairs/vector_panel.h"

namespace replique {

// Joins the vectors that a rule says to, as the rule's plain loop in doubles would.
//
// Every pair is screened in 16-bit integers, which multiply twice as fast as floats. Their sums are
// exact, so the only real error is that of rounding the vectors, which is measured, and by Cauchy
// and Schwarz bounds the error of a distance. The few pairs that are as near as that to an end of
// the range are measured again in doubles, and those that are still too near by the plain loop.
//
// The vectors come a panel at a time, so that no copy of them all is needed: hold one, and compare
// all the later vectors with it; then hold the next.
class VectorGraphBuilder {
 public:
  VectorGraphBuilder(Vertex order, const VectorRule& rule) : rule_(rule), collector_(order) {}

  // Judges the pairs among these vectors, and keeps them in place of those that it held.
  void hold(VectorValues values, const Control& control);
  // Judges the pairs of one of these and one that it holds. Returns their memory, for the next.
  Buffer<std::uint8_t> compare(VectorValues values, const Control& control);
  void release();

  Graph finish(const Control& control) &&;

 private:
  void judgePairs(const VectorPanel& rows, const VectorPanel& columns, const Control& control);

  VectorRule rule_;
  PairCollector collector_;
  std::optional<VectorPanel> held_;
  std::optional<VectorPanel> passing_;
};

}  // namespace replique
