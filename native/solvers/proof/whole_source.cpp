#include "solvers/proof/source.h"

namespace replique {
namespace {

class WholeSource : public Source {
 public:
  WholeSource(const FixedPoint& weights, const Subgraph& matrix, std::vector<Vertex> order,
              bool keepOrder)
      : Source(weights), matrix_(matrix), order_(std::move(order)), keepOrder_(keepOrder) {}

  std::size_t roots() const override { return 1; }
  void root(std::size_t, Task& task, Loader&) const override { task = {{}, order_}; }
  bool load(std::span<const Vertex> candidates, Weight, Subgraph& subgraph, Loader& loader,
            const Control& control) const override {
    loader.work += subgraph.gather(matrix_, candidates, loader.workspace, control);
    return true;
  }
  bool keepsOrder() const override { return keepOrder_; }

 private:
  const Subgraph& matrix_;
  std::vector<Vertex> order_;
  bool keepOrder_;
};

}  // namespace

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
                                    std::vector<Vertex> order, bool keepOrder) {
  return std::make_unique<WholeSource>(weights, matrix, std::move(order), keepOrder);
}

}  // namespace replique
