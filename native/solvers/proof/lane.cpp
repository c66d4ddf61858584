#include "solvers/proof/lane.h"

#include <algorithm>
#include <bit>
#include <cstdlib>

namespace replique {
namespace {

unsigned knob(const char* n, unsigned d) {
  auto* s = getenv(n);
  return s ? atoi(s) : d;
}
// The number of branches foretells the size of a subtree. With this many, it pays to sort the
// candidates into a matrix of their own; with fewer, only if its rows are narrower.
const std::uint32_t kBranchesToSort = knob("KS", 6);
const std::uint32_t kBranchesToNarrow = knob("KN", 3);
const std::uint32_t kShrink = knob("KH", 100);
// A larger matrix is copied only for a quarter fewer vertices, which bounds a lane's memory.
constexpr std::size_t kCheapOrder = 512;

constexpr std::uint64_t kCheckpointWork = 1 << 20;
constexpr double kHopeless = 1e30;

bool worthReindexing(const Subgraph& graph, std::size_t candidates, std::uint32_t branches,
                     bool keepOrder) {
  if (candidates > kCheapOrder && candidates * 4 > graph.order() * 3) return false;
  if (ceilDiv(candidates, 64) < graph.words()) return branches >= kBranchesToNarrow;
  return !keepOrder && branches >= kBranchesToSort && candidates * 100 <= graph.order() * kShrink;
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
  frame = {weight, floor_, &graph, 0, 0, task.clique.size(), 0};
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
  return word * 64 + std::countr_zero(bit);
}

inline void Lane::descend(const Control& control) {
  const Subgraph& graph = *frames_[depth_ - 1].graph;
  const std::size_t sets = frames_[depth_ - 1].sets + 2 * graph.words();
  Frame& child = frameAt(depth_, sets + 2 * graph.words());
  Frame& parent = frames_[depth_ - 1];
  const std::size_t v = takeBranch(parent);
  clique_[parent.cliqueSize] = graph.name(v);
  child = {parent.weight + graph.weight(v), floor_, &graph, parent.level, sets,
           parent.cliqueSize + 1,           0};
  const std::uint32_t candidates = evaluate(child, setsOf(parent), graph.row(v));
  if (worthReindexing(graph, candidates, child.branches, keepOrder_)) reindex(child, control);
  depth_ += child.branches > 0;
}

inline std::uint32_t Lane::evaluate(Frame& frame, const std::uint64_t* left,
                                    const std::uint64_t* right) {
  if (frame.weight > floor_) record(frame);
  const Branching branching =
      frame.graph->branch()(frame.graph->rows(), left, right, floor_ - frame.weight, setsOf(frame),
                            loader_.workspace.data());
  frame.floor = floor_;
  frame.branches = branching.branches;
  loader_.work += branching.work;
  ++nodes_;
  return branching.candidates;
}

void Lane::reindex(Frame& frame, const Control& control) {
  const Subgraph& wider = *frame.graph;
  loader_.work += reindexer_.plan(wider, setsOf(frame), keepOrder_);
  for (const Vertex v : reindexer_.forced()) {
    clique_[frame.cliqueSize++] = wider.name(v);
    frame.weight += wider.weight(v);
  }
  if (reindexer_.members().empty()) {
    if (frame.weight > floor_) record(frame);
    frame.branches = 0;
    return;
  }
  if (++frame.level == levels_.size()) levels_.emplace_back();
  Subgraph& graph = levels_[frame.level];
  loader_.work += graph.gather(wider, reindexer_.members(), loader_.workspace, control);
  frame.graph = &graph;
  graph.fill(setsOf(frame));
  evaluate(frame, setsOf(frame), setsOf(frame));
}

void Lane::record(const Frame& frame) {
  found_.clique.assign(clique_.data(), clique_.data() + frame.cliqueSize);
  found_.weight = floor_ = frame.weight;
}

std::optional<std::size_t> Lane::spareDepth() const {
  for (std::size_t i = 0; i < depth_; ++i) {
    if (frames_[i].branches > (i + 1 == depth_)) return frames_[i].cliqueSize;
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
    for (auto rest = setsOf(*frame)[i] & graph.row(v)[i]; rest; rest &= rest - 1) {
      task.candidates.push_back(graph.name(i * 64 + std::countr_zero(rest)));
    }
  }
  return task;
}

double Lane::probe(Random& random, const Control& control) {
  const Frame top = frames_[0];
  const std::vector<std::uint64_t> saved(sets_.data(), sets_.data() + 2 * top.graph->words());
  double paths = 1;
  double total = 0;
  for (std::size_t depth = 1; depth_ == depth && total < kHopeless; ++depth) {
    if (frames_[depth - 1].graph->order() > kCheapOrder) control.checkpoint();
    Frame& frame = frames_[depth - 1];
    paths *= frame.branches;
    for (std::uint32_t skipped = random.below(frame.branches); skipped > 0; --skipped) {
      takeBranch(frame);
    }
    const std::uint64_t before = work();
    descend(control);
    total += paths * double(work() - before);
  }
  frames_[0] = top;
  std::copy(saved.begin(), saved.end(), sets_.data());
  depth_ = 1;
  return total;
}

}  // namespace replique
