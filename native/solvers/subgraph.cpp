#include "solvers/subgraph.h"

#include <algorithm>

namespace replique {

void Subgraph::reset(std::size_t order, bool weighted) {
  const std::size_t words = ceilDiv(order, 64);
  bits_.resize(order * words);
  names_.resize(order);
  if (weighted) weights_.resize(order);
  rows_ = {bits_.data(), weighted ? weights_.data() : nullptr, words};
  branch_ = kernels_->branchFor(words, weighted);
}

void Subgraph::clearEdges() {
  std::fill_n(bits_.data(), bits_.size(), 0);
  for (std::size_t v = 0; v < order(); ++v) addEdge(v, v);
}

std::uint64_t Subgraph::gather(const Subgraph& from, std::span<const Vertex> members,
                               Workspace& workspace, const Control& control) {
  constexpr std::size_t kRowsAtOnce = 1024;
  const std::size_t count = members.size();
  reset(count, from.weighted());
  workspace.reserve(from.words());
  for (std::size_t i = 0; i < count; ++i) label(i, from.name(members[i]), from.weight(members[i]));
  for (std::size_t begin = 0; begin < count; begin += kRowsAtOnce) {
    if (begin > 0) control.checkpoint();
    kernels_->gather(from.rows(), members.data(), count, begin,
                     std::min(count, begin + kRowsAtOnce), bits_.data(), workspace.data());
  }
  return 40 + count + words() * (from.words() > 16 ? from.words() * 200 : count);
}

void Subgraph::fill(std::uint64_t* set) const {
  std::fill_n(set, words(), ~std::uint64_t{0});
  if (order() % 64) set[words() - 1] = (std::uint64_t{1} << (order() % 64)) - 1;
}

}  // namespace replique
