#include "solvers/proof/reduce/branch_and_reduce.h"

#include <cmath>

#include "reductions/components.h"
#include "solvers/bounds/clique_cover.h"
#include "solvers/proof/reduce/branch_choice.h"

namespace replique {
namespace {

// The small search is quicker on a part of this order. On a larger one only its first colouring is
// worth a try.
constexpr Vertex kSmallPart = 48;
constexpr Work kSmallPartWork = 1'000'000;

constexpr std::uint64_t kBytesPerVertex = 32;
constexpr Work kWorkPerStep = 7;
constexpr std::size_t kStepsPerNode = 500;

}  // namespace

Work BranchAndReduce::workOf(const Pacer& pacer, Work smallBefore) const {
  return kWorkPerStep * pacer.spent() + smallWork_ - smallBefore;
}

Work BranchAndReduce::start(ConflictView problem, Weight floor, const Control& control) {
  Pacer pacer(control);
  path_.clear();
  steady_ = 0;
  found_.reset();
  enter(Reducer(problem, pacer), floor, Rules::All);
  return workOf(pacer, smallWork_);
}

void BranchAndReduce::raiseFloor(Weight floor) {
  for (Node& node : path_) {
    node.floor = std::max(node.floor, floor);
    floor = node.floorBelow();
  }
}

Work BranchAndReduce::advance(Work work, const Control& control) {
  Pacer pacer(control);
  const Work smallBefore = smallWork_;
  while (!finished() && workOf(pacer, smallBefore) < work) step(pacer);
  return workOf(pacer, smallBefore);
}

void BranchAndReduce::enter(Reducer&& reducer, Weight floor, Rules rules) {
  Pacer& pacer = reducer.pacer;
  pacer.spend(kStepsPerNode);
  ++nodes_;
  applyRules(reducer, rules);
  const std::uint64_t above = bytes();
  Node& node = path_.emplace_back(Node{Kernel(std::move(reducer)), floor, {}, {}});
  const ConflictView rest = node.kernel.problem.view();
  node.bytesSoFar = above + rest.lists.bytes() + kBytesPerVertex * rest.order();
  const Buffer<Weight> shares = coverByCliques(rest, pacer);
  Weight bound = node.kernel.offset;
  for (const Weight share : shares) bound += share;
  if (bound <= floor) return leave(false);

  const Components components(rest.lists, pacer);
  PartTaker taker(rest.order());
  for (Vertex index = components.count(); index-- > 0;) {
    const auto members = components.members(index);
    const bool whole = components.count() == 1;
    Part part{whole ? std::move(node.kernel.problem) : taker.take(rest, members),
              {members.begin(), members.end()}};
    for (const Vertex v : members) part.bound += shares[v];
    if (index > 0) node.laterBounds += part.bound;
    node.parts.push_back(std::move(part));
  }
  node.kernel.problem = {};
}

void BranchAndReduce::step(Pacer& pacer) {
  steady_ = path_.size();
  Node& node = path_.back();
  if (node.parts.empty()) return leave(node.needed() < 0);
  const Part& part = node.parts.back();
  if (node.stage == Stage::Taken || node.floorBelow() >= part.bound) return closePart(node);
  if (node.stage == Stage::Unopened && settlesAtOnce(node)) return closePart(node);

  const ConflictView problem = part.problem.view();
  Reducer child(problem, pacer);
  if (node.stage == Stage::Unopened) {
    node.stage = Stage::LeftOut;
    node.branch = branchVertex(problem.lists, pacer);
    child.graph.remove(node.branch);
    if (!problem.weighted()) {
      for (const Vertex u : mirrorsOf(problem.lists, node.branch, pacer)) child.graph.remove(u);
    }
  } else {
    node.stage = Stage::Taken;
    child.take(node.branch);
  }
  enter(std::move(child), node.floorBelow(), Rules::Local);
}

bool BranchAndReduce::settlesAtOnce(Node& node) {
  const ConflictView problem = node.parts.back().problem.view();
  const Weight floor = node.floorBelow();
  const bool isSmall = problem.order() <= kSmallPart;
  if (!isSmall && (problem.order() > kMaxSmallOrder || floor < 0)) return false;
  Record record{{}, std::max<Weight>(floor, -1)};
  const Weight before = record.weight;
  if (!small_) small_ = std::make_unique<SmallSearch>();
  const bool complete = small_->improve(problem, record, isSmall ? kSmallPartWork : 0, smallWork_);
  if (record.weight > before) node.best = std::move(record);
  return complete;
}

// A part that beats what was needed of it has been solved exactly.
void BranchAndReduce::closePart(Node& node) {
  if (node.best.weight < 0 || node.best.weight <= node.needed()) return leave(false);
  for (const Vertex v : node.best.clique) node.solved.clique.push_back(node.parts.back().names[v]);
  node.solved.weight += node.best.weight;
  node.parts.pop_back();
  if (!node.parts.empty()) node.laterBounds -= node.parts.back().bound;
  node.stage = Stage::Unopened;
  node.best = {{}, -1};
}

void BranchAndReduce::leave(bool succeeded) {
  std::optional<Record> result;
  if (const Node& node = path_.back(); succeeded) {
    result = {node.kernel.lift(node.solved.clique), node.kernel.offset + node.solved.weight};
  }
  path_.pop_back();
  if (path_.empty()) {
    found_ = std::move(result);
  } else if (result) {
    path_.back().best = std::move(*result);
  }
}

// It takes each branch to be half of its node, which is far out only on average.
double BranchAndReduce::progress() const {
  double done = 0;
  double part = 1;
  for (const Node& node : path_) {
    part /= 2;
    if (node.stage == Stage::Taken) done += part;
  }
  return done;
}

}  // namespace replique
