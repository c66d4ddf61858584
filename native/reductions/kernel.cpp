#include "reductions/kernel.h"

namespace replique {

Kernel::Kernel(Reducer&& reducer)
    : survivors(reducer.survivors()),
      firstOrder(reducer.firstOrder),
      lastOrder(reducer.graph.order()),
      problem(reducer.rest(survivors)),
      offset(reducer.offset),
      trail(std::move(reducer.trail)) {}

std::vector<Vertex> Kernel::lift(std::span<const Vertex> set) const {
  std::vector<std::uint8_t> chosen(lastOrder);
  for (const Vertex v : set) chosen[survivors[v]] = 1;
  trail.replay(chosen);
  std::vector<Vertex> lifted;
  for (Vertex v = 0; v < firstOrder; ++v) {
    if (chosen[v]) lifted.push_back(v);
  }
  return lifted;
}

}  // namespace replique
