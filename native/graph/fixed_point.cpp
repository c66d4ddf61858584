#include "graph/fixed_point.h"

#include <cmath>
#include <limits>

namespace replique {

WeightScale::WeightScale(std::span<const double> weights) {
  double total = 0;
  bool whole = true;
  for (const double weight : weights) {
    total += weight;
    whole = whole && (weight >= 0x1p53 || weight == double(std::int64_t(weight)));
  }
  if (!whole || total >= 0x1p120) exponent_ = 119 - std::ilogb(total);
}

FixedPoint FixedPoint::forPart(const Graph& part, Buffer<Weight> weights) const {
  FixedPoint fixed = *this;
  fixed.graph_ = part.withoutWeights();
  fixed.exact_ = nullptr;
  if (weights.empty()) return fixed;
  Buffer<double> rounded(weights.size());
  for (Vertex v = 0; v < part.order(); ++v) rounded[v] = nearest(weights[v]);
  fixed.graph_ = part.withWeights(rounded);
  fixed.exact_ = std::make_shared<const Buffer<Weight>>(std::move(weights));
  return fixed;
}

Weight WeightScale::from(double weight) const {
  if (exponent_ == 0 && weight < 0x1p53 && weight == double(std::int64_t(weight))) {
    return std::int64_t(weight);
  }
  return Weight(std::ceil(std::ldexp(weight, exponent_)));
}

Weight FixedPoint::sum(std::span<const Vertex> vertices) const {
  if (!graph_.weighted()) return vertices.size();
  Weight total = 0;
  for (const Vertex v : vertices) total += (*this)[v];
  return total;
}

double WeightScale::nearest(Weight weight) const { return std::ldexp(double(weight), -exponent_); }

double WeightScale::slack(double sum) const {
  const bool exact = exponent_ == 0 && sum < 0x1p53;
  return exact ? 0 : sum * 0x1p-48;
}

double WeightScale::roundedUp(Weight weight) const {
  const double near = nearest(weight);
  if (!std::isfinite(near) || from(near) >= weight) return near;
  return std::nextafter(near, std::numeric_limits<double>::infinity());
}

}  // namespace replique
