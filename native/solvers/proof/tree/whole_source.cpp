#include <algorithm>

#include "reductions/conflict_problem.h"
#include "solvers/proof/tree/source.h"

namespace replique {
namespace {

class WholeSource : public Source {
 public:
  WholeSource(const FixedPoint& weights, const Subgraph& matrix, std::vector<Task> roots,
              bool keepOrder)
      : Source(weights), matrix_(matrix), roots_(std::move(roots)), keepOrder_(keepOrder) {}

  std::size_t roots() const override { return roots_.size(); }
  void root(std::size_t index, Task& task, Loader& loader) const override {
    task = roots_[index];
    loader.work += 20 + task.candidates.size();
  }
  bool load(std::span<const Vertex> candidates, Weight, Subgraph& subgraph, Loader& loader,
            const Control& control) const override {
    loader.work += subgraph.gather(matrix_, candidates, loader.workspace, control);
    return true;
  }
  bool keepsOrder() const override { return keepOrder_; }

 private:
  const Subgraph& matrix_;
  std::vector<Task> roots_;
  bool keepOrder_;
};

class PartSource : public Source {
 public:
  PartSource(const FixedPoint& weights, std::vector<Vertex> vertices, bool keepOrder,
             const Control& control)
      : Source(weights),
        vertices_(std::move(vertices)),
        matrix_(wholeMatrix(inducedProblem(weights, vertices_, control), control)),
        keepOrder_(keepOrder) {
    for (std::size_t i = 0; i < vertices_.size(); ++i) {
      matrix_.label(i, vertices_[i], weights[vertices_[i]]);
    }
  }

  std::size_t roots() const override { return 0; }
  void root(std::size_t, Task&, Loader&) const override {}
  bool load(std::span<const Vertex> candidates, Weight, Subgraph& subgraph, Loader& loader,
            const Control& control) const override {
    Stack<Vertex>& places = loader.sifted;
    places.resize(0);
    for (const Vertex v : candidates) {
      places.push(Vertex(std::ranges::lower_bound(vertices_, v) - vertices_.begin()));
    }
    loader.work += kWorkPerSearch * candidates.size();
    loader.work += subgraph.gather(matrix_, places.items(), loader.workspace, control);
    return true;
  }
  bool keepsOrder() const override { return keepOrder_; }

 private:
  static constexpr std::uint64_t kWorkPerSearch = 20;

  std::vector<Vertex> vertices_;
  Subgraph matrix_;
  bool keepOrder_;
};

}  // namespace

std::unique_ptr<Source> partSource(const FixedPoint& weights, std::vector<Vertex> vertices,
                                   bool keepOrder, const Control& control) {
  return std::make_unique<PartSource>(weights, std::move(vertices), keepOrder, control);
}

Subgraph wholeMatrix(const FixedPoint& weights, const Control& control) {
  const Graph& graph = weights.graph();
  Subgraph matrix;
  matrix.reset(graph.order(), graph.weighted());
  for (Vertex v = 0; v < graph.order(); ++v) {
    if (v % 1024 == 1023) control.checkpoint();
    graph.copyRow(v, matrix.row(v));
    matrix.addEdge(v, v);
    matrix.label(v, v, weights[v]);
  }
  return matrix;
}

std::unique_ptr<Source> wholeSource(const FixedPoint& weights, const Subgraph& matrix,
                                    std::vector<Task> roots, bool keepOrder) {
  return std::make_unique<WholeSource>(weights, matrix, std::move(roots), keepOrder);
}

}  // namespace replique
