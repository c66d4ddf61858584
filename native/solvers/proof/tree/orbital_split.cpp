#include "solvers/proof/tree/orbital_split.h"

#include <algorithm>

#include "solvers/proof/proof.h"
#include "symmetry/orbits.h"

namespace replique {
namespace {

constexpr std::size_t kMaxTasks = 2000;
constexpr std::uint64_t kMaxWork = 300'000'000;
constexpr std::uint64_t kMaxWorkPerTask = 60'000'000;
// With smaller orbits than this on average, the bound saves more branches than the symmetry.
constexpr std::size_t kLeastOrbit = 3;

// Symmetry is looked for once the search has shown itself to be long.
constexpr Work kWorkBeforeSymmetry = 20'000'000;
constexpr double kLongFactor = 4;
constexpr double kClaim = 3;

// Splits the top of the tree, and adds plans that start from there.
class Orbits final : public Technique {
 public:
  using Technique::Technique;

  double claim() const override {
    if (ended_ || forest_.colouringsPosted == 0 || proof_.spent() < kWorkBeforeSymmetry) return 0;
    const bool isLong = proof_.remainingWork() > kLongFactor * double(proof_.spent());
    return isLong || split_ ? kClaim : 0;
  }
  Work entryFee() const override { return split_ ? 0 : Work(graph_.inducedCost(graph_.order())); }

  Work advance(Work /*work*/, const Control& control) override {
    if (!split_) split_.emplace(graph_, forest_.matrix(), forest_.colouredOrder);
    const Work taken = split_->step(proof_.bracket.best.weight, control);
    if (!split_->finished()) return taken;
    const std::vector<Task> tasks = split_->tasks();
    if (tasks.empty()) {
      proof_.bracket.close();
    } else if (split_->foundSymmetry()) {
      forest_.addPlan(tasks, false);
      forest_.addPlan(tasks, true);
    }
    split_.reset();
    ended_ = true;
    return taken;
  }

 private:
  const Graph& graph_ = proof_.problem.graph();
  Forest& forest_ = proof_.forest;
  std::optional<OrbitalSplit> split_;
  bool ended_ = false;
};

}  // namespace

std::unique_ptr<Technique> orbitalSplitTechnique(Proof& proof) {
  return std::make_unique<Orbits>(proof);
}

OrbitalSplit::OrbitalSplit(const Graph& graph, const Subgraph& matrix, std::vector<Vertex> order)
    : whole_(graph), matrix_(matrix), open_{{{}, std::move(order)}} {}

bool OrbitalSplit::finished() const {
  return open_.empty() || open_.size() + settled_.size() > kMaxTasks || work_ > kMaxWork;
}

std::uint64_t OrbitalSplit::step(Weight floor, const Control& control) {
  const std::uint64_t before = work_;
  const auto largest =
      std::ranges::max_element(open_, {}, [](const Task& task) { return task.candidates.size(); });
  Task task = std::move(*largest);
  open_.erase(largest);
  if (task.candidates.empty()) {
    settled_.push_back(std::move(task));
    return 0;
  }
  work_ += graph_.gather(matrix_, task.candidates, workspace_, control);
  if (!beats(task, floor)) return work_ - before;
  const std::vector<Vertex> orbits = orbitsOf(task, control);
  std::size_t count = 0;
  for (Vertex v = 0; v < orbits.size(); ++v) count += orbits[v] == v;
  if (count * kLeastOrbit <= orbits.size()) {
    split(task, orbits);
  } else {
    settled_.push_back(std::move(task));
  }
  return work_ - before;
}

// For each candidate, by its place in the task, the place of the first in its orbit.
std::vector<Vertex> OrbitalSplit::orbitsOf(const Task& task, const Control& control) {
  std::vector<Vertex> ascending = task.candidates;
  std::sort(ascending.begin(), ascending.end());
  work_ += std::uint64_t(whole_.inducedCost(ascending.size()));
  const std::vector<Vertex> lowest =
      findOrbits(whole_.induced(ascending, control), kMaxWorkPerTask, work_, control);

  const auto none = Vertex(ascending.size());
  std::vector<Vertex> firstPlace(ascending.size(), none);
  std::vector<Vertex> orbits;
  for (const Vertex v : task.candidates) {
    Vertex& first = firstPlace[lowest[std::ranges::lower_bound(ascending, v) - ascending.begin()]];
    if (first == none) first = Vertex(orbits.size());
    orbits.push_back(first);
  }
  return orbits;
}

bool OrbitalSplit::beats(const Task& task, Weight floor) {
  for (const Vertex v : task.clique) floor -= matrix_.weight(v);
  if (floor < 0) return true;
  std::vector<std::uint64_t> sets(2 * graph_.words());
  graph_.fill(sets.data());
  const Branching branching = graph_.branch()(graph_.rows(), sets.data(), sets.data(), floor,
                                              sets.data(), workspace_.data());
  work_ += branching.work;
  return branching.branches > 0;
}

// Large orbits go first, since each is left out of all the branches after its own.
void OrbitalSplit::split(const Task& task, const std::vector<Vertex>& orbits) {
  ++splits_;
  std::vector<Vertex> sizes(orbits.size());
  for (const Vertex orbit : orbits) ++sizes[orbit];
  for (;;) {
    const auto v = Vertex(std::ranges::max_element(sizes) - sizes.begin());
    if (sizes[v] == 0) return;
    Task& child = open_.emplace_back(Task{task.clique, {}});
    child.clique.push_back(graph_.name(v));
    for (Vertex u = 0; u < orbits.size(); ++u) {
      if (u != v && sizes[orbits[u]] && graph_.adjacent(v, u))
        child.candidates.push_back(graph_.name(u));
    }
    sizes[v] = 0;
    work_ += 3 * orbits.size();
  }
}

std::vector<Task> OrbitalSplit::tasks() const {
  std::vector<Task> all = settled_;
  all.insert(all.end(), open_.begin(), open_.end());
  return all;
}

}  // namespace replique
