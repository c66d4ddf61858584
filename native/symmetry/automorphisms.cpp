#include "symmetry/automorphisms.h"

#include <algorithm>
#include <utility>

#include "graph/neighbour_reader.h"

namespace replique {
namespace {

// One reflection leaves half as many orbits as vertices, and a few more for those that it fixes.
constexpr double kMostCellsPerVertex = 0.6;
// A longer path means a mesh, or a great many small symmetries that are each of no use.
constexpr std::size_t kLongestPath = 400;
constexpr std::size_t kTriesPerNode = 12;
constexpr int kMostFruitlessPaths = 3;
// Fewer random elements often generate only a part of the group.
constexpr std::size_t kEnoughGenerators = 3;

bool isIdentity(const Permutation& images) { return std::is_sorted(images.begin(), images.end()); }

}  // namespace

AutomorphismFinder::AutomorphismFinder(const Graph& graph, std::uint64_t seed)
    : graph_(graph), random_(seed), refiner_(graph), orbits_(graph.order()) {
  refiner_.start(trial_);
}

std::uint64_t AutomorphismFinder::step(const Control& control) {
  control.checkpoint();
  const std::size_t cellsBefore = trial_.cells;
  refiner_.refine(trial_, control);
  if (!passedRoot()) {
    finished_ =
        double(trial_.cells) > kMostCellsPerVertex * graph_.order() || ++steps_ > kLongestPath;
    if (!finished_ && trial_.cells == cellsBefore) {
      root_.copyFrom(trial_);
      steps_ = 0;
      branchFrom(root_);
    }
  } else if (!followsFirstPath()) {
    tryNextVertex();
  } else if (trial_.cells == cellsBefore) {
    arrive();
  }
  return Refiner::workFor(graph_, control.maxThreads()) +
         std::exchange(passes_, 0) * refiner_.passWork();
}

// The first path sets the signatures that the later ones must match.
bool AutomorphismFinder::followsFirstPath() {
  if (firstLeaf_.cells == 0) signatures_.push_back(trial_.signature);
  if (signatures_.size() > kLongestPath) finished_ = true;
  const std::size_t step = steps_++;
  return step < signatures_.size() && signatures_[step] == trial_.signature;
}

// At a stable colouring.
void AutomorphismFinder::arrive() {
  if (trial_.cells < graph_.order()) return branchFrom(trial_);
  if (firstLeaf_.cells == 0) {
    firstLeaf_.copyFrom(trial_);
    return endPath(true);
  }
  Permutation images(graph_.order());
  passes_ += 2;
  if (!refiner_.match(firstLeaf_, trial_, images) || isIdentity(images)) return endPath(false);
  const bool joinedOrbits = orbits_.add(images);
  const bool wanted = joinedOrbits || found() < kEnoughGenerators;
  if (wanted) automorphisms_.push_back(std::move(images));
  endPath(wanted);
}

void AutomorphismFinder::endPath(bool fruitful) {
  fruitlessPaths_ = fruitful ? 0 : fruitlessPaths_ + 1;
  const bool complete = orbits_.count() == root_.cells && found() >= kEnoughGenerators;
  if (complete || fruitlessPaths_ == kMostFruitlessPaths) {
    finished_ = true;
    return;
  }
  steps_ = 0;
  branchFrom(root_);
}

void AutomorphismFinder::branchFrom(const Partition& node) {
  node_.copyFrom(node);
  nodeSteps_ = steps_;
  untried_.clear();
  for (Vertex v = 0; v < graph_.order(); ++v) {
    if (node_.colours[v] == node_.largestCell) untried_.push_back(v);
  }
  const std::size_t tries = std::min(untried_.size(), kTriesPerNode);
  for (std::size_t i = 0; i < tries; ++i) {
    std::swap(untried_[i], untried_[i + random_.below(Vertex(untried_.size() - i))]);
  }
  untried_.resize(tries);
  tryNextVertex();
}

void AutomorphismFinder::tryNextVertex() {
  while (!untried_.empty()) {
    trial_.copyFrom(node_);
    steps_ = nodeSteps_;
    refiner_.single(untried_.back(), trial_);
    untried_.pop_back();
    ++passes_;
    if (followsFirstPath()) return;
  }
  endPath(false);
}

// A permutation that takes every non-edge to a non-edge does the same for the edges, so it is
// enough to check the rarer of the two.
bool isAutomorphism(const Graph& graph, const Permutation& images, std::uint64_t& work,
                    const Control& control) {
  const Graph rarer = graph.density() > 0.5 ? graph.complement() : graph;
  NeighbourReader reader(rarer, control);
  bool holds = true;
  for (Vertex v = 0; v < graph.order() && holds; ++v) {
    holds = graph.weight(v) == graph.weight(images[v]);
    reader.forEach(v, [&](Vertex u) {
      if (u < v) holds &= rarer.hasEdge(images[v], images[u]);
    });
    work += rarer.degree(v) + graph.order() / 64;
  }
  return holds;
}

}  // namespace replique
