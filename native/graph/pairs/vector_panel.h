#pragma once

#include <vector>

#include "base/control.h"
#include "graph/pairs/pair_block.h"
#include "graph/pairs/vector_metric.h"

namespace replique {

// The fastest that this CPU can run.
const VectorKernels& vectorKernels();

// The user's vectors for some vertices in a row, one after another.
struct VectorValues {
  Vertex first;  // a multiple of PairBlock::kRows
  bool single;   // floats, or else doubles
  Buffer<std::uint8_t> bytes;
};

// Where vectors are measured from, and what they are multiplied by. Rounding errs by a share of a
// vector's length, so the centre should be among them, however far that is from the origin.
struct Frame {
  std::vector<double> centre;
  double scale = 1;
};

// Some vectors as they were given, and rounded to 16-bit integers.
class VectorPanel {
 public:
  explicit VectorPanel(const VectorRule& rule) : rule_(rule) {}

  // Takes these vectors in place of its own, in the same memory where it can. With no frame
  // it chooses one. Throws InvalidArgument, naming the row, for a number that is not finite, and
  // under the cosine for a vector of zeros.
  void load(VectorValues values, const Frame* frame, const Control& control);
  // It then has no vectors until the next load().
  Buffer<std::uint8_t> takeBytes() { return std::move(values_.bytes); }

  VertexRange vertices() const { return vertices_; }
  const Frame& frame() const { return frame_; }
  const RowKernels& rowKernels() const {
    return values_.single ? kernels_.floats : kernels_.doubles;
  }

  VectorRow row(Vertex v) const {
    return {values_.bytes.data() + (v - vertices_.begin) * rowBytes_, values_.single};
  }
  // Of a long row only the start, from which the CPU goes on by itself.
  void prefetch(Vertex v) const {
    constexpr std::size_t kLineBytes = 64;
    const auto* start = static_cast<const char*>(row(v).data);
    for (std::size_t at = 0; at < std::min(rowBytes_, 4 * kLineBytes); at += kLineBytes) {
      __builtin_prefetch(start + at);
    }
  }
  // What makes its length 1 under the cosine, and otherwise 1. NaN if a double cannot hold that.
  double factor(Vertex v) const { return factors_[v - vertices_.begin]; }

  std::size_t depth() const { return ceilDiv(rule_.dimensions, 2); }
  RoundedVectors roundedFrom(Vertex v) const;
  // No rounded vector is further from its original than this share of the original's length.
  double roundingError() const { return roundingError_; }

 private:
  std::vector<double> paddedZeros() const;
  template <typename Task>
  void inRanges(const Control& control, const Task& task) const;
  void findFactors(const Control& control);
  void checkRow(Vertex v) const;
  Frame chooseFrame(const Control& control) const;
  double roundRow(Vertex v, double* shifted);

  const VectorKernels& kernels_ = vectorKernels();
  VectorRule rule_;
  VectorValues values_{};
  std::size_t rowBytes_ = 0;
  VertexRange vertices_{};
  Frame frame_;
  Buffer<double> factors_;
  Buffer<std::uint32_t> bundles_;
  Buffer<float> steps_;
  Buffer<float> squares_;
  double roundingError_ = 0;
};

}  // namespace replique
