#include "solvers/listing/lister.h"

#include <atomic>

#include "base/parallel.h"

namespace replique {
namespace {

// The pieces of a round. Cliques that are found out of turn must be held, so then they are fewer.
constexpr std::size_t kCountingWindow = 512;
constexpr std::size_t kListingWindow = 32;
constexpr Work kWorkPerPiece = 80'000;
// While it holds more vertices than this, only the first piece goes on.
constexpr std::size_t kMostHeldVertices = std::size_t{1} << 22;
// The matrices of the roots that a round opens take about this much at most.
constexpr std::size_t kRootBytes = std::size_t{64} << 20;
// The roots come in about this many ranges, unless that would make them too long.
constexpr Vertex kRootRanges = 512;
constexpr Vertex kLongestRange = 64;
// A colouring cannot prune for a smaller size than this, so the members may stay ascending.
constexpr std::uint32_t kSmallestColouredSize = 5;

std::size_t windowFor(Lister::Output output) {
  return output == Lister::Output::Counts ? kCountingWindow : kListingWindow;
}

}  // namespace

Lister::Lister(const Graph& graph, ListingFilter filter, Output output, const Control& control,
               CliqueKind kind)
    : filter_(filter),
      output_(output),
      forColouring_(graph.weighted() || filter.minSize >= kSmallestColouredSize),
      roots_(graph, kind, forColouring_, control),
      nextRoot_(filter.maxSize == 0 ? graph.order() : 0) {}

void Lister::admitRoots() {
  const std::size_t matrixBytes = roots_.mostMembers() * ceilDiv(roots_.mostMembers(), 8);
  const std::size_t most = std::min(windowFor(output_), kRootBytes / matrixBytes + 1);
  const Vertex length = std::clamp<Vertex>(roots_.count() / kRootRanges, 1, kLongestRange);
  while (pieces_.size() < most && nextRoot_ < roots_.count()) {
    const Vertex end = std::min(roots_.count(), nextRoot_ + length);
    pieces_.emplace_back(RootRange{std::exchange(nextRoot_, end), end});
  }
}

void Lister::round(const Control& control) {
  admitRoots();
  const std::size_t window = heldVertices_ > kMostHeldVertices ? 1 : windowFor(output_);
  const std::size_t count = std::min(window, pieces_.size());
  const std::size_t lanes = std::min<std::size_t>(count, control.threadsNow());
  while (walkers_.size() < lanes) walkers_.emplace_back(roots_, output_ == Output::Cliques);

  std::vector<std::vector<Piece>> rests(count);
  std::atomic<std::size_t> next{0};
  std::atomic<std::size_t> found{0};
  parallelFor(control, lanes, [&](std::size_t lane) {
    for (std::size_t i = next++; i < count; i = next++) {
      Piece piece = std::move(pieces_[i]);
      if (std::holds_alternative<FoundCliques>(piece)) {
        rests[i].push_back(std::move(piece));
        continue;
      }
      control.checkpoint();
      walkers_[lane].walk(piece, filter_, kWorkPerPiece, rests[i], control);
      if (rests[i].empty()) continue;
      if (const auto* cliques = std::get_if<FoundCliques>(&rests[i].front())) {
        found += cliques->packed.size();
      }
    }
  });
  heldVertices_ += found;
  pieces_.erase(pieces_.begin(), pieces_.begin() + std::ptrdiff_t(count));
  for (std::size_t i = count; i-- > 0;) {
    std::move(rests[i].rbegin(), rests[i].rend(), std::front_inserter(pieces_));
  }
}

std::vector<Vertex> Lister::takeFound() {
  if (pieces_.empty() || !std::holds_alternative<FoundCliques>(pieces_.front())) return {};
  std::vector<Vertex> packed = std::move(std::get<FoundCliques>(pieces_.front()).packed);
  heldVertices_ -= packed.size();
  pieces_.pop_front();
  return packed;
}

FamilyCounts Lister::families() const {
  FamilyCounts counts;
  for (const Walker& walker : walkers_) {
    walker.families().forEach([&](std::size_t fixed, std::size_t optional, std::uint64_t count) {
      counts.add(fixed, optional, count);
    });
  }
  return counts;
}

std::vector<std::uint64_t> Lister::bySize() const {
  std::vector<std::uint64_t> counts(roots_.mostMembers() + 1);
  for (const Walker& walker : walkers_) {
    for (std::size_t size = 0; size < counts.size(); ++size) counts[size] += walker.bySize()[size];
  }
  while (!counts.empty() && counts.back() == 0) counts.pop_back();
  return counts;
}

std::uint64_t Lister::nodes() const {
  std::uint64_t total = 0;
  for (const Walker& walker : walkers_) total += walker.nodes();
  return total;
}

Work Lister::work() const {
  Work total = 0;
  for (const Walker& walker : walkers_) total += walker.work();
  return total;
}

}  // namespace replique
