#include "dynamics/survey.h"

#include <algorithm>
#include <cmath>

namespace replique {
namespace {

// An outlier must be this many times the edge of the bulk.
constexpr double kClearance = 1.05;
// A survey ends after so many steps if it has seen no outlier, and after the second number anyway.
constexpr unsigned kPatience = 8;
constexpr unsigned kMostSteps = 12;
// An eigenvector is good enough once its product strays from it by this part of the eigenvalue.
constexpr double kTolerance = 0.05;
// The product's error may be this part of the scatter of its entries.
constexpr double kAllowedNoise = 0.1;
constexpr int kHalvings = 48;
constexpr double kCostPerVertex = 4;

}  // namespace

Survey::Survey(ResidualMatrix& matrix, std::span<const float> start, const Control& control)
    : matrix_(matrix), lanczos_(start.size()) {
  std::ranges::copy(start, lanczos_.next().data());
  matrix_.project(lanczos_.next(), control);
}

double Survey::cost(int threads) const {
  return matrix_.cost(threads) + matrix_.projectionCost() +
         kCostPerVertex * matrix_.graph().order();
}

bool Survey::step(const Control& control) {
  if (!lanczos_.advance()) return false;
  Buffer<float>& newest = basis_.emplace_back(lanczos_.basis().size());
  std::ranges::copy(lanczos_.basis(), newest.data());
  // Rounding errors bring the background back, and the product would magnify it.
  matrix_.project(newest, control);
  Buffer<float>& next = lanczos_.next();
  matrix_.multiply(newest, kAllowedNoise * std::sqrt(matrix_.variance()), next, control);
  lanczos_.absorb();
  findExtreme();

  if (!standsClear()) return lanczos_.steps() < kPatience;
  const double stray = std::abs(coordinates_.back()) * std::sqrt(dot(next, next));
  return stray > kTolerance * std::abs(eigenvalue_) && lanczos_.steps() < kMostSteps;
}

// Negating the diagonal negates the eigenvalues, and every second entry of their vectors.
void Survey::findExtreme() {
  const Tridiagonal& upright = lanczos_.matrix();
  Tridiagonal negated = upright;
  for (double& entry : negated.diagonal) entry = -entry;
  const double top = upright.largestEigenvalue(kHalvings);
  const double depth = negated.largestEigenvalue(kHalvings);
  if (top >= depth) {
    eigenvalue_ = top;
    coordinates_ = upright.eigenvector(top);
    return;
  }
  eigenvalue_ = -depth;
  coordinates_ = negated.eigenvector(depth);
  for (std::size_t i = 1; i < coordinates_.size(); i += 2) coordinates_[i] = -coordinates_[i];
}

bool Survey::standsClear() const {
  const double edge = 2 * std::sqrt(matrix_.graph().order() * matrix_.variance());
  return std::abs(eigenvalue_) > kClearance * edge;
}

std::optional<Survey::Outlier> Survey::outlier(const Control& control) const {
  if (!standsClear()) return std::nullopt;
  Buffer<float> direction(basis_[0].size());
  for (std::size_t i = 0; i < basis_.size(); ++i) {
    control.checkpoint();
    subtract(direction, -coordinates_[i], basis_[i]);
  }
  return Outlier{std::move(direction), eigenvalue_};
}

}  // namespace replique
