#include "solvers/proof/proof.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "graph/cliques.h"
#include "graph/neighbour_reader.h"
#include "reductions/cores.h"
#include "solvers/proof/orders.h"

namespace replique {
namespace {

// A larger graph is searched one neighbourhood at a time.
constexpr Vertex kMaxWholeOrder = 8192;
// So is one of more than this many vertices, at less than this density.
constexpr Vertex kLeastListOrder = 512;
constexpr double kListDensity = 1.0 / 16;
constexpr double kHopefulDensity = 0.15;
// Symmetry is looked for in a graph up to this order.
constexpr Vertex kMaxSymmetricOrder = 4096;

// Branch and reduce is tried up to this mean number of conflicts, and from this density.
constexpr std::uint64_t kMostMeanConflicts = 16;
constexpr double kLeastReducedDensity = 0.9;

constexpr Work kSetupPerVertex = 20;
constexpr Work kSetupPerEdge = 10;
constexpr Work kLongestEstimate = 2'000'000;
// Most sparse graphs take a few times their setup, or a few milliseconds.
constexpr double kSparseSetups = 4;
constexpr double kSparseWork = 8e6;

constexpr double kInfinity = std::numeric_limits<double>::infinity();

bool takenAsLists(const Graph& graph) {
  return graph.layout() == Layout::Sparse ||
         (graph.order() > kLeastListOrder && graph.order() <= kMaxWholeOrder &&
          graph.density() < kListDensity);
}

bool takenWhole(const Graph& graph) {
  return !takenAsLists(graph) && graph.order() <= kMaxWholeOrder;
}

bool hasFewConflicts(const Graph& graph) {
  const std::uint64_t entries = 2 * graph.complement().edgeCount();
  return entries <= kMostMeanConflicts * graph.order() && graph.density() >= kLeastReducedDensity &&
         BranchAndReduce::fits(graph.order(), entries);
}

}  // namespace

FirstOutlook firstOutlook(const Graph& graph) {
  if (graph.density() < kListDensity) return FirstOutlook::Quick;
  if (graph.density() < kHopefulDensity) return FirstOutlook::Hopeful;
  const bool byPairs = graph.layout() == Layout::Bits && !takenWhole(graph);
  return byPairs ? FirstOutlook::Remote : FirstOutlook::Open;
}

Proof::Proof(const FixedPoint& weights, Weight bound, std::size_t lanes)
    : fixed_(weights),
      lanes_(lanes),
      bound_(bound),
      descent_(lanes),
      hasFewConflicts_(hasFewConflicts(graph_)) {}

void Proof::adopt(Record record) {
  if (record.weight > best_.weight) best_ = std::move(record);
}

Work Proof::setupWork() const {
  const std::uint64_t order = graph_.order();
  if (takenWhole(graph_)) return order * order / 2;
  return kSetupPerVertex * order + (takenAsLists(graph_) ? kSetupPerEdge * graph_.edgeCount() : 0);
}

Work Proof::setUp(const Control& control) {
  std::shared_ptr<const Source> source;
  std::vector<Vertex> greedy;
  if (takenWhole(graph_)) {
    matrix_ = wholeMatrix(fixed_, control);
    const std::vector<Vertex> order = smallestLastOrder(matrix_, control);
    greedy = greedyClique(graph_, order);
    source = wholeSource(fixed_, matrix_, {{{}, order}}, false);
    recolouring_.emplace(matrix_, order);
    colour(0, control);
  } else if (takenAsLists(graph_)) {
    const ListView lists(graph_, control);
    Buffer<Vertex> order = degeneracyOrder(*lists, control);
    std::reverse(order.begin(), order.end());
    greedy = greedyClique(graph_, order);
    source = listSource(fixed_, *lists, std::move(order), control);
  } else {
    source = pairSource(fixed_, byFallingDegree(graph_, control), control);
    if (graph_.layout() == Layout::Bits) largeColouring_.emplace(fixed_);
  }
  adopt({greedy, fixed_.sum(greedy)});
  if (const auto bound = source->bound()) bound_ = std::min(bound_, *bound);
  plans_.push_back(std::make_unique<Plan>(source, lanes_));
  return setupWork();
}

Work Proof::search(Work work, const Control& control) {
  return searchPlan(*plans_[0], work, control);
}

Work Proof::searchSecondTree(Work work, const Control& control) {
  if (!recolouring_) return 0;
  const bool isFavourite = colouredPlan_ == plans_[0].get();
  if (!isFavourite && colouredPlanBound_ != recolouring_->bound()) {
    std::erase_if(plans_, [&](const auto& plan) { return plan.get() == colouredPlan_; });
    colouredPlanBound_ = recolouring_->bound();
    colouredPlan_ = &addPlan({{{}, recolouring_->bestOrder()}}, true);
  }
  return searchPlan(isFavourite ? *plans_.back() : *colouredPlan_, work, control);
}

Work Proof::searchPlan(Plan& plan, Work work, const Control& control) {
  const std::uint64_t nodes = plan.tree.nodes();
  const Work taken = plan.tree.round(work, best_, control);
  nodes_ += plan.tree.nodes() - nodes;
  if (plan.tree.finished() && plan.tree.complete()) bound_ = best_.weight;
  return taken;
}

Proof::Plan& Proof::addPlan(std::vector<Task> roots, bool keepOrder) {
  return *plans_.emplace_back(
      std::make_unique<Plan>(wholeSource(fixed_, matrix_, std::move(roots), keepOrder), lanes_));
}

Proof::Plan* Proof::unestimated() const {
  for (const auto& plan : plans_) {
    if (plan->estimatedFor != best_.weight) return plan.get();
  }
  return nullptr;
}

Work Proof::estimate(Work work, const Control& control) {
  Plan* plan = unestimated();
  if (plan) {
    plan->workBefore = plan->tree.work();
    plan->estimatedFor = best_.weight;
  } else {
    // The favourite gets every second one.
    ++estimates_;
    plan = plans_[estimates_ % 2 ? 0 : estimates_ / 2 % plans_.size()].get();
  }
  const Work taken = plan->estimator.sample(std::min(work, kLongestEstimate), best_, control);
  for (auto& rival : plans_) {
    const bool comparable = rival->estimatedFor == plans_[0]->estimatedFor;
    const bool farShorter = 2 * rival->remainingWork() < plans_[0]->remainingWork();
    if (comparable && farShorter) std::swap(plans_[0], rival);
  }
  return taken;
}

Work Proof::colour(Work work, const Control& control) {
  Work taken = 0;
  while (largeColouring_ && taken <= work) {
    taken += largeColouring_->addClass(control);
    if (!largeColouring_->finished()) continue;
    bound_ = std::min(bound_, largeColouring_->bound());
    largeColouring_.reset();
  }
  while (recolouring_ && taken <= work && !closed()) {
    taken += recolouring_->pass(control);
    bound_ = std::min(bound_, recolouring_->bound());
  }
  return taken;
}

Work Proof::descend(Work work, const Control& control) {
  return descent_.step(plans_[0]->source, work, best_, bound_, control);
}

bool Proof::mayTryBlocks() const {
  return isWhole() && (blocks_ ? !blocks_->finished() : BlockBound::suits(graph_));
}

Work Proof::tryBlocks(const Control& control) {
  if (!mayTryBlocks()) return 0;
  if (!blocks_) blocks_.emplace(fixed_, matrix_, control);
  return blocks_->step(bound_, control);
}

Work Proof::branchAndReduce(Work work, const Control& control) {
  if (!hasFewConflicts_) return 0;
  Work taken = 0;
  if (!reducing_) {
    const ListView conflicts(graph_.complement(), control);
    taken = reducing_.emplace().start({*conflicts, exactWeights(fixed_)}, best_.weight, control);
  }
  reducing_->raiseFloor(best_.weight);
  taken += reducing_->advance(work, control);
  reducingWork_ += taken;
  if (!reducing_->finished()) return taken;
  if (const auto& found = reducing_->found()) adopt({found->clique, fixed_.sum(found->clique)});
  bound_ = best_.weight;
  return taken;
}

bool Proof::favoursReducing() const { return remainingReducing() < remainingInTree(); }

double Proof::remainingReducing() const {
  const double done = reducing_ ? reducing_->progress() : 0;
  return done > 0 ? double(reducingWork_) * (1 - done) / done : kInfinity;
}

bool Proof::maySplit() const {
  return isWhole() && !splitDone_ && graph_.order() <= kMaxSymmetricOrder;
}

Work Proof::split(const Control& control) {
  if (!recolouring_) return 0;
  if (!orbitalSplit_) orbitalSplit_.emplace(graph_, matrix_, recolouring_->bestOrder());
  const Work taken = orbitalSplit_->step(best_.weight, control);
  if (!orbitalSplit_->finished()) return taken;
  splitDone_ = true;
  const std::vector<Task> tasks = orbitalSplit_->tasks();
  if (tasks.empty()) {
    bound_ = best_.weight;
  } else if (orbitalSplit_->foundSymmetry()) {
    addPlan(tasks, false);
    addPlan(tasks, true);
  }
  orbitalSplit_.reset();
  return taken;
}

double Proof::Plan::remainingWork() const {
  if (!tree.complete()) return kInfinity;
  // A search that has outlasted its estimate will probably go on for a while yet.
  const auto done = double(tree.work() - workBefore);
  return std::max(estimator.total() - done, done / 2);
}

double Proof::remainingWork() const {
  return closed() ? 0 : std::min(remainingInTree(), remainingReducing());
}

double Proof::remainingInTree() const {
  if (!plans_.empty() && plans_[0]->estimatedFor >= 0) return plans_[0]->remainingWork();
  return takenAsLists(graph_) ? kSparseSetups * double(setupWork()) + kSparseWork : kInfinity;
}

}  // namespace replique
