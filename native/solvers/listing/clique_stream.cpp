#include "solvers/listing/clique_stream.h"

#include "solvers/solve.h"

namespace replique {
namespace {

// Batches double from the first size to the last, so that the first clique comes soon.
constexpr std::size_t kFirstBatchVertices = 1;
constexpr std::size_t kLastBatchVertices = std::size_t{1} << 17;
constexpr Work kWorkPerBatch = 10'000'000;

bool byWeight(const Graph& graph, const ListingParams& params) {
  return params.heaviestOnly && graph.weighted();
}

// For the graph that is left by the restriction.
ListingFilter filterFor(const Restriction& restriction, const ListingParams& params,
                        const Control& control) {
  const auto required = std::uint32_t(restriction.required().size());
  ListingFilter filter;
  filter.minSize = params.minSize - std::min(params.minSize, required);
  filter.maxSize = params.maxSize - std::min(params.maxSize, required);
  if (!params.heaviestOnly) return filter;

  const Graph& graph = restriction.graph();
  SolveParams exact;
  exact.method = Method::Exact;
  const double heaviest = solveClique(graph, exact, control).weight;
  if (graph.weighted()) {
    const FixedPoint fixed(graph);
    filter.minWeight = fixed.from(fixed.lowEnd(heaviest));
  } else {
    filter.minSize = std::max(filter.minSize, std::uint32_t(heaviest));
  }
  return filter;
}

bool wantsRequired(const Restriction& restriction, const ListingParams& params) {
  const std::size_t size = restriction.required().size();
  const bool ofItsKind = params.kind == CliqueKind::All || restriction.graph().order() == 0;
  return size > 0 && ofItsKind && size >= params.minSize && size <= params.maxSize;
}

}  // namespace

CliqueStream::CliqueStream(const Graph& graph, const ListingParams& params, Lister::Output output,
                           const Control& control)
    : kind_(params.kind),
      graph_(graph),
      restriction_(graph, params.constraints, control),
      filter_(filterFor(restriction_, params, control)),
      lister_(
          byWeight(graph, params) ? restriction_.graph() : restriction_.graph().withoutWeights(),
          filter_, output, control, kind_),
      families_(filter_.minSize, filter_.maxSize),
      onlyRequired_(wantsRequired(restriction_, params)),
      batchVertices_(kFirstBatchVertices) {}

void CliqueStream::add(std::span<const Vertex> clique) {
  if (restriction_.isWhole()) return batch_.add(clique, graph_);
  batch_.add(restriction_.lift(clique), graph_);
}

// The search goes on only when all that it has found is given.
void CliqueStream::addFromFamilies(const Control& control) {
  if (families_.done()) {
    std::vector<Vertex> packed = lister_.takeFound();
    if (packed.empty()) return lister_.round(control);
    families_.open(std::move(packed));
  }
  while (!families_.done() && batch_.vertices.size() < batchVertices_) add(families_.next());
}

const CliqueBatch& CliqueStream::next(const Control& control) {
  batch_.clear();
  if (std::exchange(onlyRequired_, false)) batch_.add(restriction_.required(), graph_);
  const Work stopAt = lister_.work() + kWorkPerBatch;
  while (!finished() && batch_.vertices.size() < batchVertices_ && lister_.work() < stopAt) {
    if (kind_ == CliqueKind::All) {
      addFromFamilies(control);
    } else {
      lister_.round(control);
      lister_.drain([&](std::span<const Vertex> clique) { add(clique); });
    }
  }
  batchVertices_ = std::clamp(2 * batch_.vertices.size(), batchVertices_, kLastBatchVertices);
  return batch_;
}

std::vector<std::uint64_t> CliqueStream::count(const Control& control) {
  while (!lister_.finished()) lister_.round(control);
  std::vector<std::uint64_t> counts = lister_.bySize();
  if (std::exchange(onlyRequired_, false)) counts = {1};
  if (!counts.empty()) counts.insert(counts.begin(), restriction_.required().size(), 0);
  return counts;
}

FamilyCounts CliqueStream::countFamilies(const Control& control) {
  while (!lister_.finished()) lister_.round(control);
  const std::size_t required = restriction_.required().size();
  FamilyCounts counts;
  if (std::exchange(onlyRequired_, false)) counts.add(required, 0, 1);
  lister_.families().forEach([&](std::size_t fixed, std::size_t optional, std::uint64_t count) {
    counts.add(required + fixed, optional, count);
  });
  return counts;
}

}  // namespace replique
