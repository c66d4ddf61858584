#include "solvers/proof/tree/forest.h"

#include <algorithm>
#include <limits>

#include "graph/cliques.h"
#include "graph/neighbour_reader.h"
#include "reductions/cores.h"
#include "solvers/proof/tree/orders.h"

namespace replique {
namespace {

// Each lane of each tree on a whole graph holds several copies of its matrix, so a larger one would
// take hundreds of megabytes.
constexpr Vertex kMaxWholeOrder = 8192;

constexpr Work kSetupPerVertex = 20;
constexpr Work kSetupPerEdge = 16;
// Most graphs that are taken as lists need a few times their setup, or a few milliseconds.
constexpr double kSparseSetups = 2.5;
constexpr double kSparseWork = 8e6;

constexpr double kInfinity = std::numeric_limits<double>::infinity();

Work setupWorkOf(const Graph& graph, Forest::Split split) {
  const Work order = graph.order();
  if (split == Forest::Split::Whole) return order * order / 2;
  const Work edges = split == Forest::Split::Lists ? graph.edgeCount() : 0;
  return kSetupPerVertex * order + kSetupPerEdge * edges;
}

}  // namespace

Work Plan::search(Work work, Bracket& bracket, std::uint64_t& nodes, const Control& control) {
  const std::uint64_t before = tree.nodes();
  const Work taken = tree.round(work, bracket.best, control);
  nodes += tree.nodes() - before;
  if (tree.finished() && tree.complete()) bracket.close();
  return taken;
}

double Plan::remainingWork() const {
  if (!tree.complete()) return kInfinity;
  // A search that has outlasted its estimate will probably go on for a while yet.
  const auto done = double(tree.work() - workBefore);
  return std::max(estimator.typicalTotal() - done, done / 2);
}

double Plan::forecastWork() const {
  if (forecast) return forecast->remainingWork();
  return std::max(remainingWork(), estimator.meanTotal() - double(tree.work() - workBefore));
}

void Plan::updateForecast(Weight floor, const Control& control) {
  // While nearly all is still to come, the estimate of the whole is as good. And only a whole
  // matrix makes the open pieces cheap to probe.
  constexpr double kNear = 200;
  if (!forecast && source->rootVertices().empty() &&
      remainingWork() < kNear * double(tree.work())) {
    forecast.emplace(*source, tree, remainingWork());
  }
  if (forecast) forecast->update(floor, control);
}

Forest::Split Forest::firstSplit(const Graph& graph) {
  if (graph.order() > kMaxWholeOrder) {
    return graph.layout() == Layout::Sparse ? Split::Lists : Split::Pairs;
  }
  const bool listsAreSooner = setupWorkOf(graph, Split::Lists) < setupWorkOf(graph, Split::Whole);
  return listsAreSooner ? Split::Lists : Split::Whole;
}

bool Forest::canBeWhole() const { return graph_.order() <= kMaxWholeOrder; }

Work Forest::setupWork(Split split) const { return setupWorkOf(graph_, split); }

Work Forest::setUp(Split split, Bracket& bracket, const Control& control) {
  std::shared_ptr<const Source> source;
  std::vector<Vertex> greedy;
  if (split == Split::Whole) {
    matrix_ = wholeMatrix(fixed_, control);
    degeneracyOrder_ = smallestLastOrder(matrix_, control);
    greedy = greedyClique(graph_, degeneracyOrder_);
    source = wholeSource(fixed_, matrix_, {{{}, degeneracyOrder_}}, false);
  } else if (split == Split::Lists) {
    const ListView lists(graph_, control);
    Buffer<Vertex> order = replique::degeneracyOrder(*lists, control);
    std::reverse(order.begin(), order.end());
    greedy = greedyClique(graph_, order);
    source = listSource(fixed_, *lists, std::move(order), control);
  } else {
    source = pairSource(fixed_, byFallingDegree(graph_, control), control);
  }
  bracket.adopt({greedy, fixed_.sum(greedy)});
  if (const auto bound = source->bound()) bracket.tighten(*bound);
  plans.push_back(std::make_unique<Plan>(source, lanes_));
  return setupWork(split);
}

Plan& Forest::addPlan(std::vector<Task> roots, bool keepOrder) {
  return *plans.emplace_back(
      std::make_unique<Plan>(wholeSource(fixed_, matrix_, std::move(roots), keepOrder), lanes_));
}

double Forest::remainingWork() const {
  if (isSetUp() && favourite().estimatedFor >= 0) return favourite().remainingWork();
  if (firstSplit_ != Split::Lists) return kInfinity;
  return kSparseSetups * double(firstSetupWork()) + kSparseWork;
}

}  // namespace replique
