#include "solvers/proof/orbits.h"

#include <algorithm>
#include <bit>
#include <numeric>
#include <optional>

#include "base/random.h"

namespace replique {
namespace {

constexpr int kFruitlessPaths = 3;
constexpr std::size_t kTriesPerLevel = 12;

std::uint64_t hashOf(std::uint64_t first, std::uint64_t second) {
  return Random(first, second).next();
}

// A hash for each vertex that does not depend on how the vertices are numbered.
struct Partition {
  std::vector<std::pair<std::uint64_t, Vertex>> sorted;
  std::uint64_t signature = 0;
  std::size_t cells = 0;

  // The vertices of the first of the largest cells.
  std::vector<Vertex> target() const {
    std::vector<Vertex> largest;
    std::vector<Vertex> cell;
    for (std::size_t i = 0; i < sorted.size(); ++i) {
      cell.push_back(sorted[i].second);
      if (i + 1 < sorted.size() && sorted[i + 1].first == sorted[i].first) continue;
      if (cell.size() > largest.size()) largest = cell;
      cell.clear();
    }
    return largest;
  }
};

// Individualisation and refinement (McKay, 1981), along random paths and with no backtracking. Two
// paths with the same signatures end in two numberings, which may differ by an automorphism.
class OrbitFinder {
 public:
  OrbitFinder(const Subgraph& graph, std::uint64_t limit, Pacer& pacer)
      : graph_(graph),
        order_(graph.order()),
        pacer_(pacer),
        limit_(pacer.spent() + limit),
        parents_(order_) {
    std::iota(parents_.begin(), parents_.end(), 0);
    std::vector<std::uint64_t> all(graph.words());
    graph.fill(all.data());
    for (std::size_t v = 0; v < order_; ++v) {
      for (std::size_t i = 0; i < graph.words(); ++i) {
        for (auto rest = all[i] & ~graph.row(v)[i]; rest; rest &= rest - 1) {
          conflicts_.push(std::uint16_t(i * 64 + std::countr_zero(rest)));
        }
      }
      pacer_.spend(conflicts_.size() - starts_.back());
      starts_.push_back(conflicts_.size());
    }
  }

  std::vector<Vertex> run() && {
    std::vector<std::uint64_t> colours(order_);
    for (std::size_t v = 0; v < order_; ++v) {
      colours[v] = hashOf(std::uint64_t(graph_.weight(v)), std::uint64_t(graph_.weight(v) >> 64));
    }
    const Partition root = refine(colours);
    const std::optional<Partition> first = leafBelow(root);
    std::size_t orbits = order_;
    for (int fruitless = 0; first && orbits > root.cells && fruitless < kFruitlessPaths;) {
      const std::optional<Partition> other = leafBelow(root);
      const std::size_t merged = other ? mergeIfAutomorphism(*first, *other) : 0;
      orbits -= merged;
      fruitless = merged ? 0 : fruitless + 1;
    }
    for (Vertex v = 0; v < order_; ++v) parents_[v] = find(v);
    return std::move(parents_);
  }

 private:
  Partition refine(std::vector<std::uint64_t> colours) {
    for (std::size_t before = 0;;) {
      Partition partition;
      for (Vertex v = 0; v < order_; ++v) {
        std::uint64_t sum = 0;
        for (std::size_t i = starts_[v]; i < starts_[v + 1]; ++i) sum += colours[conflicts_[i]];
        partition.sorted.emplace_back(hashOf(colours[v], sum), v);
      }
      pacer_.spend(conflicts_.size() / 3 + 40 * order_);
      std::sort(partition.sorted.begin(), partition.sorted.end());
      for (std::size_t i = 0; i < order_; ++i) {
        const auto [colour, v] = partition.sorted[i];
        partition.signature += colours[v] = colour;
        partition.cells += i == 0 || colour != partition.sorted[i - 1].first;
      }
      if (partition.cells <= before || partition.cells == order_ || exhausted()) return partition;
      before = partition.cells;
    }
  }

  // The first path sets the signatures that the later ones must match.
  std::optional<Partition> leafBelow(Partition partition) {
    std::vector<std::uint64_t> colours(order_);
    for (std::size_t level = 0; partition.cells < order_; ++level) {
      std::vector<Vertex> cell = partition.target();
      for (const auto& [colour, v] : partition.sorted) colours[v] = colour;
      for (std::size_t tried = 0;; ++tried) {
        if (tried == std::min(cell.size(), kTriesPerLevel) || exhausted()) return std::nullopt;
        std::swap(cell[tried], cell[tried + random_.below(Vertex(cell.size() - tried))]);
        colours[cell[tried]] = ~colours[cell[tried]];
        partition = refine(colours);
        colours[cell[tried]] = ~colours[cell[tried]];
        if (level == signatures_.size()) signatures_.push_back(partition.signature);
        if (partition.signature == signatures_[level]) break;
      }
    }
    return partition;
  }

  // Returns how many orbits fewer there are.
  std::size_t mergeIfAutomorphism(const Partition& from, const Partition& to) {
    std::vector<Vertex> image(order_);
    for (std::size_t i = 0; i < order_; ++i) image[from.sorted[i].second] = to.sorted[i].second;
    pacer_.spend(conflicts_.size());
    // A permutation that takes every non-edge to a non-edge does the same for the edges.
    for (Vertex v = 0; v < order_; ++v) {
      if (graph_.weight(v) != graph_.weight(image[v])) return 0;
      for (std::size_t i = starts_[v]; i < starts_[v + 1]; ++i) {
        if (graph_.adjacent(image[v], image[conflicts_[i]])) return 0;
      }
    }
    std::size_t merged = 0;
    for (Vertex v = 0; v < order_; ++v) {
      const Vertex a = find(v);
      const Vertex b = find(image[v]);
      parents_[std::max(a, b)] = std::min(a, b);
      merged += a != b;
    }
    return merged;
  }

  Vertex find(Vertex v) {
    while (parents_[v] != v) v = parents_[v] = parents_[parents_[v]];
    return v;
  }
  bool exhausted() const { return pacer_.spent() > limit_; }

  const Subgraph& graph_;
  std::size_t order_;
  Pacer& pacer_;
  std::uint64_t limit_;
  Stack<std::uint16_t> conflicts_;
  std::vector<std::size_t> starts_{0};
  std::vector<Vertex> parents_;
  std::vector<std::uint64_t> signatures_;
  Random random_{1};
};

}  // namespace

std::vector<Vertex> findOrbits(const Subgraph& graph, std::uint64_t limit, Pacer& pacer) {
  return OrbitFinder(graph, limit, pacer).run();
}

}  // namespace replique
