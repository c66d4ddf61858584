#include "solvers/proof/tree/lane.h"

#include <algorithm>
#include <bit>

#include "base/bits.h"

namespace replique {
namespace {

// The number of branches foretells the size of a subtree, and so whether it pays to sort the
// candidates into a matrix of their own, and how carefully.
constexpr std::uint32_t kBranchesToSort = 10;
constexpr std::uint32_t kBranchesToNarrow = 8;
constexpr std::uint32_t kBranchesToSortWell = 36;
constexpr int kCarefulRounds = 8;
// A child with this many vertices left over by its colouring is sorted, and then evaluated again,
// so to refute a few of them first would be wasted.
constexpr std::size_t kCrowd = 16;
static_assert(kCrowd >= kBranchesToSort && kCrowd >= kBranchesToNarrow);
// Past this order a node is so dear that looking for forced vertices adds little.
constexpr std::size_t kWideOrder = 256;
// A larger matrix is copied only for an eighth fewer vertices, which bounds a lane's memory.
constexpr std::size_t kCheapOrder = 512;

constexpr std::uint64_t kCheckpointWork = 1 << 20;
constexpr double kHopeless = 1e30;
constexpr std::uint32_t kProbeTrials = 4;

bool worthReindexing(const Subgraph& graph, std::size_t candidates, std::uint32_t branches,
                     bool keepOrder) {
  if (candidates > kWideOrder) return branches > 0;
  if (ceilDiv(candidates, 64) < graph.words()) return branches >= kBranchesToNarrow;
  return !keepOrder && branches >= kBranchesToSort;
}

}  // namespace

void Lane::startRoot(std::size_t index, const Control& control) {
  source_.root(index, root_, loader_);
  start(root_, control);
}

void Lane::start(const Task& task, const Control& control) {
  const Weight weight = source_.weights().sum(task.clique);
  if (weight > floor_) found_ = {task.clique, floor_ = weight};
  if (weight + source_.weights().sum(task.candidates) <= floor_) return;
  if (task.candidates.size() > kMaxColouredOrder) {
    skipped_ = true;
    return;
  }
  if (levels_.empty()) levels_.emplace_back();
  Subgraph& graph = levels_[0];
  if (!source_.load(task.candidates, floor_ - weight, graph, loader_, control)) return;
  loader_.workspace.reserve(graph.words());
  clique_.resize(task.clique.size() + graph.order());
  std::copy(task.clique.begin(), task.clique.end(), clique_.data());

  Frame& frame = frameAt(0, 2 * graph.words());
  frame = {weight, floor_, &graph, 0, 0, task.clique.size()};
  graph.fill(setsOf(frame));
  evaluate(frame, setsOf(frame), setsOf(frame));
  // The root of a whole graph comes in a better order than a sort would give.
  if (frame.branches > 0 && !task.clique.empty()) reindex(frame, control);
  depth_ = frame.branches > 0;
}

void Lane::run(std::uint64_t limit, const Control& control) {
  for (std::uint64_t checked = work(); depth_ > 0 && work() < limit;) {
    if (work() - checked > kCheckpointWork) {
      control.checkpoint();
      checked = work();
    }
    Frame& frame = frames_[depth_ - 1];
    if (frame.branches == 0) {
      --depth_;
    } else if (frame.floor != floor_) {
      evaluate(frame, setsOf(frame), setsOf(frame));
    } else if (frame.together && frame.ahead == 0) {
      // In even parts, so that the last is not a few.
      evaluateAhead(ceilDiv(frame.branches, ceilDiv(frame.branches, kMaxSiblings)));
    } else if (frame.ahead > 0 && broods_.branching(depth_ - 1, frame.ahead - 1).branches == 0) {
      // Most children are leaves, which need no frame.
      loader_.work += broods_.branching(depth_ - 1, frame.ahead - 1).work;
      ++nodes_;
      takeBranch(frame);
    } else {
      descend(control);
    }
  }
}

inline Lane::Frame& Lane::frameAt(std::size_t depth, std::size_t setsEnd) {
  if (depth >= frames_.size()) frames_.resize(depth + 1);
  if (setsEnd > sets_.size()) sets_.resize(setsEnd);
  return frames_[depth];
}

// Removes the last branch from the candidates too, so later branches never meet it again.
inline std::size_t Lane::takeBranch(Frame& frame) {
  std::uint64_t* candidates = setsOf(frame);
  std::uint64_t* branches = candidates + frame.graph->words();
  std::size_t word = frame.graph->words() - 1;
  while (branches[word] == 0) --word;
  const std::uint64_t bit = std::bit_floor(branches[word]);
  branches[word] ^= bit;
  candidates[word] ^= bit;
  --frame.branches;
  frame.ahead -= frame.ahead > 0;
  return word * 64 + std::countr_zero(bit);
}

void Lane::evaluateAhead(std::uint32_t count) {
  Frame& frame = frames_[depth_ - 1];
  const auto budget = std::size_t(floor_ - frame.weight - 1);
  const std::size_t crowd = keepOrder_ ? kMaxColouredOrder : kCrowd;
  const SiblingQuery query{setsOf(frame), count, budget, crowd, kBranchesToSort - 1};
  broods_.evaluate(depth_ - 1, *frame.graph, query, loader_.workspace);
  frame.ahead = count;
}

inline void Lane::descend(const Control& control) {
  const Subgraph& graph = *frames_[depth_ - 1].graph;
  const std::size_t sets = frames_[depth_ - 1].sets + 2 * graph.words();
  Frame& child = frameAt(depth_, sets + 2 * graph.words());
  Frame& parent = frames_[depth_ - 1];
  const bool evaluated = parent.ahead > 0;
  const std::size_t v = takeBranch(parent);
  clique_[parent.cliqueSize] = graph.name(v);
  child = {
      parent.weight + graph.weight(v), floor_, &graph, parent.level, sets, parent.cliqueSize + 1};
  std::uint32_t candidates = 0;
  if (evaluated) {
    const Branching& branching = broods_.branching(depth_ - 1, parent.ahead);
    std::copy_n(broods_.sets(depth_ - 1, parent.ahead, graph.words()), 2 * graph.words(),
                setsOf(child));
    setBranches(child, branching);
    candidates = branching.candidates;
  } else {
    candidates = evaluate(child, setsOf(parent), graph.row(v));
  }
  if (worthReindexing(graph, candidates, child.branches, keepOrder_)) {
    try {
      reindex(child, control);
    } catch (const Interrupted&) {
      // The branch is still open.
      setBit(setsOf(parent), v);
      setBit(setsOf(parent) + graph.words(), v);
      ++parent.branches;
      parent.ahead = 0;
      throw;
    }
  }
  depth_ += child.branches > 0;
}

inline std::uint32_t Lane::evaluate(Frame& frame, const std::uint64_t* left,
                                    const std::uint64_t* right) {
  if (frame.weight > floor_) record(frame);
  const Branching branching =
      frame.graph->branch()(frame.graph->rows(), left, right, floor_ - frame.weight, setsOf(frame),
                            loader_.workspace.data());
  setBranches(frame, branching);
  return branching.candidates;
}

inline void Lane::setBranches(Frame& frame, const Branching& branching) {
  frame.floor = floor_;
  frame.branches = branching.branches;
  frame.together = frame.branches > 0 && Broods::pay(*frame.graph, setsOf(frame), frame.branches,
                                                     floor_ - frame.weight - 1);
  frame.ahead = 0;
  loader_.work += branching.work;
  ++nodes_;
}

void Lane::reindex(Frame& frame, const Control& control) {
  const Subgraph& wider = *frame.graph;
  loader_.work += reindexer_.simplify(wider, setsOf(frame));
  for (const Vertex v : reindexer_.forced()) {
    clique_[frame.cliqueSize++] = wider.name(v);
    frame.weight += wider.weight(v);
  }
  const std::size_t count = reindexer_.members().size();
  if (count > 0 && (count <= kCheapOrder || count <= wider.order() - wider.order() / 8)) {
    if (!keepOrder_) {
      const bool careful = frame.branches >= kBranchesToSortWell && count <= 4 * kCheapOrder;
      loader_.work += reindexer_.sort(wider, setsOf(frame), careful ? kCarefulRounds : 1);
    }
    if (++frame.level == levels_.size()) levels_.emplace_back();
    Subgraph& graph = levels_[frame.level];
    loader_.work += graph.gather(wider, reindexer_.members(), loader_.workspace, control);
    frame.graph = &graph;
    graph.fill(setsOf(frame));
  } else if (reindexer_.forced().empty()) {
    return;
  }
  evaluate(frame, setsOf(frame), setsOf(frame));
}

void Lane::record(const Frame& frame) {
  found_.clique.assign(clique_.data(), clique_.data() + frame.cliqueSize);
  found_.weight = floor_ = frame.weight;
}

std::optional<std::size_t> Lane::spareDepth() const {
  for (std::size_t i = 0; i < depth_; ++i) {
    // The deepest node keeps a branch, or the lane would be left idle.
    const std::uint32_t kept = i + 1 == depth_ ? 1 : 0;
    if (frames_[i].branches > kept) return frames_[i].cliqueSize;
  }
  return std::nullopt;
}

Task Lane::giveAway() {
  Frame* frame = frames_.data();
  while (frame->branches == 0) ++frame;
  const Subgraph& graph = *frame->graph;
  const std::size_t v = takeBranch(*frame);
  Task task{{clique_.data(), clique_.data() + frame->cliqueSize}, {}};
  task.clique.push_back(graph.name(v));
  for (std::size_t i = 0; i < graph.words(); ++i) {
    forEachBit(setsOf(*frame)[i] & graph.row(v)[i], i,
               [&](Vertex u) { task.candidates.push_back(graph.name(u)); });
  }
  return task;
}

void Lane::listOpen(std::vector<Task>& tasks) const {
  for (std::size_t depth = depth_; depth-- > 0;) {
    const Frame& frame = frames_[depth];
    if (frame.branches == 0) continue;
    Task& task = tasks.emplace_back();
    task.clique.assign(clique_.data(), clique_.data() + frame.cliqueSize);
    forEachBit({sets_.data() + frame.sets, frame.graph->words()},
               [&](Vertex v) { task.candidates.push_back(frame.graph->name(v)); });
  }
}

// At each node it tries a few branches, and favours those with many branches of their own. The
// weight of the path makes up for that, so the mean is the same and the spread is far less.
double Lane::probe(Random& random, const Control& control) {
  const auto snapshot = [&] {
    const Frame& frame = frames_[depth_ - 1];
    return [this, frame, depth = depth_,
            sets = std::vector(setsOf(frame), setsOf(frame) + 2 * frame.graph->words())] {
      frames_[(depth_ = depth) - 1] = frame;
      std::copy(sets.begin(), sets.end(), setsOf(frame));
    };
  };
  const auto backToTop = snapshot();
  double paths = 1;
  double total = 0;
  for (std::size_t depth = 1; depth_ == depth && total < kHopeless; ++depth) {
    const auto back = snapshot();
    const std::uint32_t branches = frames_[depth - 1].branches;
    const std::uint32_t trials = std::min(branches, kProbeTrials);
    const auto enter = [&](std::uint32_t branch) {
      if (frames_[depth - 1].graph->order() > kCheapOrder) control.checkpoint();
      back();
      for (; branch > 0; --branch) takeBranch(frames_[depth - 1]);
      // A child's work depends on the way in which it is evaluated.
      const Frame& frame = frames_[depth - 1];
      if (frame.together && frame.floor == floor_) evaluateAhead(1);
      descend(control);
      return depth_ > depth ? double(frames_[depth].branches) : 0;
    };
    const std::uint64_t before = work();
    const std::uint32_t offset = random.below(branches);
    std::uint32_t chosen = 0;
    double chosenPromise = 0;
    double allPromise = 0;
    for (std::uint32_t trial = 0; trial < trials; ++trial) {
      const std::uint32_t branch = (offset + trial * branches) / trials;
      const double width = enter(branch);
      allPromise += width * width;
      if (random.uniform() * allPromise >= width * width) continue;
      chosen = branch;
      chosenPromise = width * width;
    }
    paths *= double(branches) / trials;
    total += paths * double(work() - before);
    if (allPromise == 0) break;
    paths *= allPromise / chosenPromise;
    enter(chosen);
  }
  backToTop();
  return total;
}

}  // namespace replique
