#include "solvers/cover_scale.h"

#include <algorithm>
#include <limits>
#include <optional>

#include "graph/cliques.h"
#include "graph/neighbour_reader.h"
#include "reductions/rules/double_cover.h"

namespace replique {
namespace {

constexpr double kTimeShare = 0.5;
// All the vertices may weigh this many times a lightest cover, which costs a proof four bits.
constexpr double kMostCovers = 16;

// Returns nothing if the graph is on its cover's scale already, and otherwise the weight of a cover
// that is at most twice the lightest.
//
// Each conflict in turn takes the same amount from both its ends, until one has nothing left. Any
// cover weighs at least the sum of these amounts, and the emptied vertices are a cover.
std::optional<double> roughCoverIfOutOfScale(const Graph& graph, const Control& control) {
  if (!graph.weighted()) return std::nullopt;
  Buffer<double> left(graph.order());
  double total = 0;
  for (Vertex v = 0; v < graph.order(); ++v) total += left[v] = graph.weight(v);
  const FixedPoint fixed(graph);
  const auto isExact = [&](double sum) { return fixed.highEnd(sum) == sum; };
  if (isExact(total)) return std::nullopt;

  const Graph conflicts = graph.complement();
  NeighbourReader reader(conflicts, control);
  double least = 0;
  for (Vertex v = 0; v < graph.order(); ++v) {
    if (left[v] == 0) continue;
    reader.forEach(v, [&](Vertex u) {
      const double amount = std::min(left[u], left[v]);
      left[u] -= amount;
      left[v] -= amount;
      least += amount;
    });
    // A cover whose weight may be exact must be proved exactly, however near the total it is.
    if (!isExact(least) && total <= kMostCovers * least) return std::nullopt;
  }
  std::vector<Vertex> cover;
  for (Vertex v = 0; v < graph.order(); ++v) {
    if (left[v] == 0) cover.push_back(v);
  }
  return weightOf(graph, cover);
}

std::vector<Vertex> heavierThan(const Graph& graph, double weight) {
  std::vector<Vertex> heavy;
  for (Vertex v = 0; v < graph.order(); ++v) {
    if (graph.weight(v) > weight) heavy.push_back(v);
  }
  return heavy;
}

// The vertices that the linear relaxation leaves out of the cover; see reductions/rules/crowns.cpp.
// Without them and their conflicts, a lightest cover has at least half of all the weight.
std::vector<Vertex> crownOf(const Graph& graph, const Control& control) {
  const ListView conflicts(graph.complement(), control);
  const Buffer<Weight> weights = exactWeights(FixedPoint(graph));
  Pacer pacer(control);
  DoubleCover flow({*conflicts, weights}, pacer);
  flow.maximise(std::numeric_limits<std::uint64_t>::max());
  const Buffer<bool> hasSlack = flow.giversWithSlack();
  std::vector<Vertex> crown;
  for (Vertex v = 0; v < graph.order(); ++v) {
    if (hasSlack[v]) crown.push_back(v);
  }
  return crown;
}

}  // namespace

ScaledCover scaleCover(const Graph& graph, Constraints constraints, const Control& control) {
  const Control untimed(control, Control::Untimed{});
  const Control timed(control, Control::Sooner{kTimeShare});
  Restriction rest(graph, constraints, untimed);
  const auto leaveOut = [&](std::span<const Vertex> vertices) {
    if (vertices.empty()) return;
    constraints.containing = rest.lift(vertices);
    rest = Restriction(graph, constraints, untimed);
  };
  try {
    if (const auto rough = roughCoverIfOutOfScale(rest.graph(), timed)) {
      // This is mostly enough. It also brings the weights within the range of the flow's integers.
      leaveOut(heavierThan(rest.graph(), *rough));
      if (roughCoverIfOutOfScale(rest.graph(), timed)) leaveOut(crownOf(rest.graph(), timed));
    }
  } catch (const Interrupted&) {
    if (control.cancelled()) throw;
    return {std::move(rest), false};
  }
  return {std::move(rest), true};
}

}  // namespace replique
