#include "solvers/proof/tree/tree.h"

#include <algorithm>
#include <limits>

#include "base/parallel.h"

namespace replique {
namespace {

constexpr std::size_t kMaxReserve = 32;
// Lanes take turns at runs of this many roots.
constexpr std::size_t kRootRun = 64;

}  // namespace

Tree::Tree(const Source& source, std::size_t lanes, Weight aim) : source_(source) {
  const std::size_t fullTurns = source.roots() / (lanes * kRootRun);
  std::size_t lastTurn = source.roots() % (lanes * kRootRun);
  for (std::size_t i = 0; i < lanes; ++i) {
    const std::size_t lastRun = std::min(lastTurn, kRootRun);
    lastTurn -= lastRun;
    workers_.push_back({Lane(source), {}, i, 0, fullTurns * kRootRun + lastRun});
    workers_.back().lane.raiseFloor(aim);
  }
}

std::size_t Tree::rootOf(const Worker& worker, std::size_t own) const {
  return (own / kRootRun * workers_.size() + worker.number) * kRootRun + own % kRootRun;
}

void Tree::add(std::vector<Task> tasks) {
  for (std::size_t i = 0; i < tasks.size(); ++i) {
    workers_[i % workers_.size()].tasks.push_back(std::move(tasks[i]));
  }
}

std::uint64_t Tree::round(std::uint64_t work, Record& best, const Control& control) {
  share();
  std::vector<Worker*> active;
  std::vector<std::uint64_t> before;
  for (Worker& worker : workers_) {
    worker.lane.raiseFloor(best.weight);
    if (!hasWork(worker)) continue;
    active.push_back(&worker);
    before.push_back(worker.lane.work());
  }
  // A lane that is alone stops soon, to give the others something.
  if (active.size() < workers_.size()) work = std::min(work, this->work() / 4 + 20000);
  parallelFor(control, active.size(), [&](std::size_t i) { run(*active[i], work, control); });

  std::uint64_t longest = 1;
  bool starved = false;
  for (std::size_t i = 0; i < active.size(); ++i) {
    const Lane& lane = active[i]->lane;
    if (lane.found().weight > best.weight) best = lane.found();
    longest = std::max(longest, lane.work() - before[i]);
    starved |= !hasWork(*active[i]);
  }
  reserve_ = starved ? std::min(kMaxReserve, reserve_ * 2) : std::max<std::size_t>(reserve_ - 1, 1);
  return longest;
}

void Tree::run(Worker& worker, std::uint64_t work, const Control& control) const {
  Lane& lane = worker.lane;
  for (const std::uint64_t limit = lane.work() + work; hasWork(worker) && lane.work() < limit;) {
    if (lane.busy()) {
      lane.run(limit, control);
    } else if (!worker.tasks.empty()) {
      lane.start(worker.tasks.front(), control);
      worker.tasks.pop_front();
    } else if (lastFirst_) {
      lane.startRoot(rootOf(worker, worker.endRoot - 1), control);
      --worker.endRoot;
    } else {
      lane.startRoot(rootOf(worker, worker.firstRoot), control);
      ++worker.firstRoot;
    }
  }
}

// Tops up the lanes that are out of roots, a task each in turn: with the highest open branch of any
// lane, or else from the longest queue.
void Tree::share() {
  if (workers_.size() == 1) return;
  for (std::size_t wanted = 0; wanted <= reserve_; ++wanted) {
    for (Worker& taker : workers_) {
      if (taker.hasRoots() || taker.tasks.size() + taker.lane.busy() > wanted) continue;
      Worker* fullest = &taker;
      Worker* highest = nullptr;
      std::size_t depth = std::numeric_limits<std::size_t>::max();
      for (Worker& giver : workers_) {
        if (giver.tasks.size() > fullest->tasks.size()) fullest = &giver;
        if (const auto spare = giver.lane.spareDepth(); spare && *spare < depth) {
          depth = *spare;
          highest = &giver;
        }
      }
      if (fullest->tasks.size() > taker.tasks.size() + 1 &&
          fullest->tasks.back().clique.size() <= depth) {
        taker.tasks.push_back(std::move(fullest->tasks.back()));
        fullest->tasks.pop_back();
      } else if (highest) {
        taker.tasks.push_back(highest->lane.giveAway());
      }
    }
  }
}

bool Tree::hasWork(const Worker& worker) const {
  return worker.lane.busy() || !worker.tasks.empty() || worker.hasRoots();
}

bool Tree::finished() const {
  return std::none_of(workers_.begin(), workers_.end(),
                      [&](const Worker& worker) { return hasWork(worker); });
}

bool Tree::complete() const {
  return std::none_of(workers_.begin(), workers_.end(),
                      [](const Worker& worker) { return worker.lane.skipped(); });
}

std::uint64_t Tree::work() const {
  std::uint64_t total = 0;
  for (const Worker& worker : workers_) total += worker.lane.work();
  return total;
}

std::uint64_t Tree::nodes() const {
  std::uint64_t total = 0;
  for (const Worker& worker : workers_) total += worker.lane.nodes();
  return total;
}

std::optional<Pieces> Tree::openPieces() const {
  if (!complete()) return std::nullopt;
  const std::span<const Vertex> vertices = source_.rootVertices();
  std::vector<Task> tasks;
  std::size_t rootsLeft = 0;
  Loader loader;
  const Record* best = nullptr;
  for (const Worker& worker : workers_) {
    // A lane has pruned with its own find, which an interrupted round has not handed on.
    if (!best || worker.lane.found().weight > best->weight) best = &worker.lane.found();
    worker.lane.listOpen(tasks);
    tasks.insert(tasks.end(), worker.tasks.begin(), worker.tasks.end());
    if (!worker.hasRoots()) continue;
    if (!vertices.empty()) {
      rootsLeft = std::max(rootsLeft, rootOf(worker, worker.endRoot - 1) + 1);
      continue;
    }
    for (std::size_t own = worker.firstRoot; own < worker.endRoot; ++own) {
      source_.root(rootOf(worker, own), tasks.emplace_back(), loader);
    }
  }
  if (rootsLeft > 0 && rootsLeft == vertices.size()) return std::nullopt;

  std::ranges::stable_sort(tasks, {}, [](const Task& task) { return task.candidates.size(); });
  Pieces pieces;
  if (best && best->weight > 0) pieces.push_back(pieceOf(best->clique));
  const Approach approach = source_.keepsOrder() ? Approach::TreeInOrder : Approach::Tree;
  for (Task& task : tasks) {
    pieces.push_back({std::move(task.clique), std::move(task.candidates), approach});
  }
  if (rootsLeft > 0) pieces.push_back({{}, {vertices.data(), vertices.data() + rootsLeft}});
  return pieces;
}

}  // namespace replique
