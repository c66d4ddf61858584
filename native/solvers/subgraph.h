#pragma once

#include <span>

#include "base/bits.h"
#include "base/control.h"
#include "base/stack.h"
#include "graph/vertex.h"
#include "kernels/colouring/scratch.h"

namespace replique {

// Scratch memory for the colouring kernels.
class Workspace {
 public:
  void reserve(std::size_t words) {
    if (words <= words_) return;
    bytes_ = Buffer<std::uint8_t>(colouringScratchBytes(words));
    words_ = words;
  }
  void* data() { return bytes_.data(); }

 private:
  Buffer<std::uint8_t> bytes_;
  std::size_t words_ = 0;
};

// Some vertices of a graph, renumbered into a compact bit matrix. It keeps its memory for reuse.
class Subgraph {
 public:
  // Leaves the rows, the names and the weights for the caller to fill.
  void reset(std::size_t order, bool weighted);
  // Gives each vertex itself as its only neighbour.
  void clearEdges();
  void addEdge(std::size_t u, std::size_t v) {
    setBit(row(u), v);
    setBit(row(v), u);
  }
  // Becomes the subgraph of `from` on `members`, in their order. Returns the work.
  std::uint64_t gather(const Subgraph& from, std::span<const Vertex> members, Workspace& workspace,
                       const Control& control);

  std::size_t order() const { return names_.size(); }
  std::size_t words() const { return rows_.words; }
  bool weighted() const { return rows_.weights != nullptr; }
  const BitRows& rows() const { return rows_; }
  ColouringKernels::Branch branch() const { return branch_; }
  const ColouringKernels& kernels() const { return *kernels_; }

  std::uint64_t* row(std::size_t v) { return bits_.data() + v * words(); }
  const std::uint64_t* row(std::size_t v) const { return rows_.bits + v * words(); }
  bool adjacent(std::size_t u, std::size_t v) const { return hasBit(row(u), v); }
  // The vertex's number in the whole graph.
  Vertex name(std::size_t v) const { return names_[v]; }
  const Vertex* names() const { return names_.data(); }
  Weight weight(std::size_t v) const { return weighted() ? weights_[v] : 1; }
  void label(std::size_t v, Vertex name, Weight weight) {
    names_[v] = name;
    if (weighted()) weights_[v] = weight;
  }

  // Writes the set of all the vertices.
  void fill(std::uint64_t* set) const;

 private:
  const ColouringKernels* kernels_ = &replique::kernels<ColouringKernels>();
  Stack<std::uint64_t> bits_;
  Stack<Vertex> names_;
  Stack<Weight> weights_;
  BitRows rows_{};
  ColouringKernels::Branch branch_ = nullptr;
};

}  // namespace replique
