#include "solvers/listing/top_cliques.h"

#include <set>

#include "base/error.h"
#include "graph/neighbour_reader.h"
#include "reductions/restriction.h"
#include "solvers/listing/lister.h"
#include "solvers/solve.h"

// Three steps. A solve finds one heavy clique. Exchanges from it find others, which fill the table.
// Then the listing looks only for cliques that beat the table's last, so the better the first two
// steps did, the more it prunes.
namespace replique {
namespace {

// The first solve's part of a time limit.
constexpr double kSolveShare = 0.5;
constexpr Work kExchangeWork = 50'000'000;
constexpr std::size_t kExchangesPerClique = 16;
constexpr Work kDefaultListingWork = 4'000'000'000;
// What the table takes for a clique, beside its vertices.
constexpr std::size_t kEntryBytes = 128;

// The heaviest cliques so far.
class Table {
 public:
  struct Entry {
    Weight weight;
    std::vector<Vertex> clique;
    mutable bool exchanged = false;

    bool operator<(const Entry& other) const {
      return weight != other.weight ? weight > other.weight : clique < other.clique;
    }
  };

  Table(const Graph& graph, std::size_t capacity, const Control& control)
      : fixed_(graph), capacity_(capacity), control_(control) {}

  const std::set<Entry>& entries() const { return entries_; }
  double changedAtMs() const { return changedAtMs_; }
  // The least weight that would get in.
  Weight needed() const { return entries_.size() < capacity_ ? 0 : entries_.rbegin()->weight + 1; }
  bool isFullAt(double bound) const { return needed() > fixed_.from(bound); }

  // Takes a maximal clique, ascending.
  void offer(std::span<const Vertex> clique) {
    const Weight weight = fixed_.sum(clique);
    if (weight < needed()) return;
    if (!entries_.insert({weight, {clique.begin(), clique.end()}}).second) return;
    changedAtMs_ = control_.elapsedMs();
    vertices_ += clique.size();
    if (entries_.size() > capacity_) {
      vertices_ -= entries_.rbegin()->clique.size();
      entries_.erase(std::prev(entries_.end()));
    }
    requireMemory(entries_.size() * kEntryBytes + vertices_ * sizeof(Vertex), "a table of cliques");
    if (vertices_ > kMaxOrder) {
      throw Error(ErrorCode::LimitExceeded, "count: so many cliques do not fit in an array");
    }
  }

 private:
  FixedPoint fixed_;
  std::size_t capacity_;
  const Control& control_;
  std::set<Entry> entries_;
  std::size_t vertices_ = 0;
  double changedAtMs_ = 0;
};

// The vertices outside the clique that could keep the most weight of it, best first.
std::vector<Vertex> bestNewcomers(const Graph& graph, std::span<const Vertex> clique,
                                  const Control& control) {
  // In a dense graph it is quicker to count what each would push out.
  const bool byConflicts = graph.layout() == Layout::SparseComplement;
  const Graph read = byConflicts ? graph.complement() : graph;
  NeighbourReader reader(read, control);
  Buffer<double> gains(graph.order());
  for (const Vertex v : clique) {
    const double change = byConflicts ? -graph.weight(v) : graph.weight(v);
    reader.forEach(v, [&](Vertex u) { gains[u] += change; });
  }
  std::vector<Vertex> others;
  for (Vertex v = 0; v < graph.order(); ++v) {
    gains[v] += graph.weight(v);
    if (!std::ranges::binary_search(clique, v)) others.push_back(v);
  }
  const auto kept = std::ptrdiff_t(std::min(others.size(), kExchangesPerClique));
  std::ranges::partial_sort(others, others.begin() + kept, [&](Vertex u, Vertex v) {
    return gains[u] != gains[v] ? gains[u] > gains[v] : u < v;
  });
  others.resize(kept);
  return others;
}

// Forces one more vertex into the heaviest clique that has not been tried, and so on.
void exchange(const Graph& graph, Table& table, const Control& control) {
  for (Work work = 0; work < kExchangeWork;) {
    const auto untried = std::ranges::find(table.entries(), false, &Table::Entry::exchanged);
    if (untried == table.entries().end()) return;
    untried->exchanged = true;
    std::vector<Vertex> preferred = untried->clique;
    const std::vector<Vertex> newcomers = bestNewcomers(graph, preferred, control);
    work += (preferred.size() + kExchangesPerClique) * graph.order() + table.entries().size();
    preferred.insert(preferred.begin(), 0);
    for (const Vertex newcomer : newcomers) {
      control.checkpoint();
      preferred[0] = newcomer;
      table.offer(greedyClique(graph, preferred));
    }
  }
}

ListingFilter filterFor(const Graph& graph, const Table& table) {
  ListingFilter filter;
  if (graph.weighted()) {
    filter.minWeight = table.needed();
  } else {
    filter.minSize = std::uint32_t(table.needed());
  }
  return filter;
}

StopReason complete(const Graph& graph, Table& table, bool budgeted, SolveResult& summary,
                    const Control& control) {
  exchange(graph, table, control);
  if (table.isFullAt(summary.upperBound)) return StopReason::Optimal;
  Lister lister(graph, filterFor(graph, table), Lister::Output::Cliques, control);
  const std::uint64_t iterations = summary.iterations;
  while (!lister.finished() && !table.isFullAt(summary.upperBound)) {
    if (budgeted && lister.work() > kDefaultListingWork) return StopReason::WorkLimit;
    lister.round(control);
    lister.drain([&](std::span<const Vertex> clique) { table.offer(clique); });
    lister.narrow(filterFor(graph, table));
    summary.iterations = iterations + lister.nodes();
  }
  return StopReason::Optimal;
}

}  // namespace

TopResult topCliques(const Graph& graph, std::size_t count, const SolveParams& params,
                     const Control& control) {
  const Restriction restriction(graph, params.constraints, Control(control, Control::Untimed{}));
  const Graph& rest = restriction.graph();
  SolveParams first = params;
  first.constraints = {};
  first.initial = restriction.project(params.initial);
  TopResult result;
  SolveResult& summary = result.summary;
  summary = solveClique(rest, first, Control(control, Control::Sooner{kSolveShare}));

  Table table(rest, count, control);
  if (rest.order() > 0 || !restriction.required().empty()) table.offer(summary.vertices);
  try {
    const bool budgeted = params.method == Method::Auto && !control.hasTimeLimit();
    const bool done = rest.order() == 0 || table.isFullAt(summary.upperBound);
    summary.stopReason =
        done ? StopReason::Optimal : complete(rest, table, budgeted, summary, control);
  } catch (const Interrupted&) {
    if (control.cancelled()) throw;
    summary.stopReason = StopReason::TimeLimit;
  }
  for (const Table::Entry& entry : table.entries()) {
    result.cliques.add(restriction.lift(entry.clique), graph);
  }
  summary.optimal = summary.stopReason == StopReason::Optimal;
  summary.foundAtMs = table.changedAtMs();
  summary.elapsedMs = control.elapsedMs();
  summary.threads = control.threadsUsed();
  return result;
}

}  // namespace replique
