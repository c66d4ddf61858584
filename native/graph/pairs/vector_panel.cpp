#include "graph/pairs/vector_panel.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <mutex>
#include <string>

#include "base/error.h"
#include "base/pacer.h"
#include "base/parallel.h"

namespace replique {
namespace {

constexpr std::size_t kCoordinatesPerTask = std::size_t{1} << 16;
constexpr Vertex kFrameSamples = 63;
// A squared length between this and its inverse has neither vanished nor overflowed in a double.
constexpr double kLeastDoubleSquare = 1e-200;
// The same for a float, with room for the arithmetic of screening.
constexpr double kLeastFloatSquare = 1e-30;
constexpr double kLargestCoordinate = std::numeric_limits<std::int16_t>::max();
// The root of 2^31. No product of two vectors that are shorter overflows 32 bits.
constexpr double kLongestRounded = 46340;

bool isTrusted(double square) {
  return square > kLeastDoubleSquare && square < 1 / kLeastDoubleSquare;
}

double medianOf(std::vector<double>& values) {
  const auto middle = values.begin() + std::ptrdiff_t(values.size() / 2);
  std::nth_element(values.begin(), middle, values.end());
  return *middle;
}

}  // namespace

const VectorKernels& vectorKernels() {
  const Isa isa = activeIsa();
  return kernels<VectorKernels>(isa == Isa::Avx512 && !hasIntegerProducts() ? Isa::Avx2 : isa);
}

void VectorPanel::load(VectorValues values, const Frame* frame, const Control& control) {
  values_ = std::move(values);
  rowBytes_ = rule_.dimensions * (values_.single ? sizeof(float) : sizeof(double));
  vertices_ = {values_.first, Vertex(values_.first + values_.bytes.size() / rowBytes_)};
  const std::size_t padded = roundUp(vertices_.size(), kScreenColumns);
  // What is left in the bundles of a vector that is not rounded is multiplied by a step of 0.
  if (bundles_.size() < padded * depth()) bundles_ = Buffer<std::uint32_t>(padded * depth());
  factors_ = Buffer<double>(vertices_.size());
  steps_ = Buffer<float>(padded);
  squares_ = Buffer<float>(padded);
  roundingError_ = 0;
  findFactors(control);
  frame_ = frame ? *frame : chooseFrame(control);
  std::mutex mutex;
  inRanges(control, [&](VertexRange range) {
    std::vector<double> shifted = paddedZeros();
    double worst = 0;
    for (Vertex v = range.begin; v < range.end; ++v) {
      worst = std::max(worst, roundRow(v, shifted.data()));
    }
    const std::lock_guard lock(mutex);
    roundingError_ = std::max(roundingError_, worst);
  });
}

RoundedVectors VectorPanel::roundedFrom(Vertex v) const {
  const std::size_t index = v - vertices_.begin;
  return {&bundles_[index * depth()], &steps_[index], &squares_[index]};
}

std::vector<double> VectorPanel::paddedZeros() const {
  return std::vector<double>(roundUp(rule_.dimensions, kCoordinatePadding));
}

template <typename Task>
void VectorPanel::inRanges(const Control& control, const Task& task) const {
  const std::size_t grain = roundUp(ceilDiv(kCoordinatesPerTask, rule_.dimensions), kBundleVectors);
  parallelRanges(control, vertices_.size(), grain, [&](std::size_t begin, std::size_t end) {
    task(VertexRange{Vertex(vertices_.begin + begin), Vertex(vertices_.begin + end)});
  });
}

void VectorPanel::findFactors(const Control& control) {
  const std::vector<double> origin = paddedZeros();
  Buffer<std::uint8_t> suspect(vertices_.size());
  inRanges(control, [&](VertexRange range) {
    std::vector<double> shifted = paddedZeros();
    for (Vertex v = range.begin; v < range.end; ++v) {
      const Extent extent =
          rowKernels().shift(row(v).data, 1, origin.data(), rule_.dimensions, shifted.data());
      const bool trusted = isTrusted(extent.square);
      const double inverse = trusted ? 1 / std::sqrt(extent.square) : std::nan("");
      factors_[v - vertices_.begin] = rule_.metric == VectorMetric::Cosine ? inverse : 1;
      suspect[v - vertices_.begin] = !trusted;
    }
  });
  // On one thread, so that an error names the first bad row.
  Pacer pacer(control);
  for (Vertex v = vertices_.begin; v < vertices_.end; ++v) {
    if (!suspect[v - vertices_.begin]) continue;
    pacer.spend(rule_.dimensions);
    checkRow(v);
  }
}

void VectorPanel::checkRow(Vertex v) const {
  const auto refuse = [v](const std::string& fault) {
    throw Error(ErrorCode::InvalidArgument, "row " + std::to_string(v) + ": " + fault);
  };
  bool isZero = true;
  for (std::size_t i = 0; i < rule_.dimensions; ++i) {
    const double x = row(v)[i];
    isZero = isZero && x == 0;
    if (std::isfinite(x)) continue;
    const std::string shown = std::isnan(x) ? "NaN" : x > 0 ? "Infinity" : "-Infinity";
    refuse("expected finite numbers, got " + shown + " at index " + std::to_string(i));
  }
  if (isZero && rule_.metric == VectorMetric::Cosine) {
    refuse("expected a vector with a direction, for its cosine, got only zeros");
  }
}

// Medians, since one far vector would drag a mean away from all the others.
Frame VectorPanel::chooseFrame(const Control& control) const {
  std::vector<Vertex> samples;
  const auto gap = Vertex(ceilDiv(vertices_.size(), kFrameSamples));
  for (Vertex v = vertices_.begin; v < vertices_.end; v += gap) {
    if (!std::isnan(factor(v))) samples.push_back(v);
  }
  Frame frame{paddedZeros()};
  if (samples.empty()) return frame;

  Pacer pacer(control);
  std::vector<double> values(samples.size());
  for (std::size_t i = 0; i < rule_.dimensions; ++i) {
    pacer.spend(samples.size());
    std::ranges::transform(samples, values.begin(),
                           [&](Vertex v) { return row(v)[i] * factor(v); });
    frame.centre[i] = medianOf(values);
  }
  std::vector<double> shifted = paddedZeros();
  std::ranges::transform(samples, values.begin(), [&](Vertex v) {
    const double* centre = frame.centre.data();
    return rowKernels()
        .shift(row(v).data, factor(v), centre, rule_.dimensions, shifted.data())
        .square;
  });
  const double square = medianOf(values);
  if (isTrusted(square)) frame.scale = 1 / std::sqrt(square);
  return frame;
}

// Returns the error, as a share of the vector's length.
double VectorPanel::roundRow(Vertex v, double* shifted) {
  const std::size_t index = v - vertices_.begin;
  const Extent extent =
      rowKernels().shift(row(v).data, factor(v), frame_.centre.data(), rule_.dimensions, shifted);
  const double square = extent.square * frame_.scale * frame_.scale;
  // It passes for the centre itself: the limits on a square allow for as much.
  if (square < kLeastFloatSquare) return 0;
  if (!(square < 1 / kLeastFloatSquare)) {
    squares_[index] = std::nanf("");
    return 0;
  }
  // Rounding moves each coordinate by a half at most.
  const double longest = kLongestRounded - std::sqrt(double(rule_.dimensions)) / 2;
  const double length = std::sqrt(extent.square);
  const double scale = std::min(longest / length, kLargestCoordinate / extent.largest);
  const std::size_t lane = index % kBundleVectors;
  const double error =
      kernels_.round(shifted, scale, depth(), &bundles_[(index - lane) * depth() + lane]);
  steps_[index] = float(frame_.scale / scale);
  squares_[index] = float(square);
  return std::sqrt(error) / (scale * length);
}

}  // namespace replique
