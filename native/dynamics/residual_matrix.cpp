#include "dynamics/residual_matrix.h"

#include <algorithm>
#include <cmath>

#include "base/pacer.h"
#include "dynamics/lanczos.h"
#include "dynamics/payoff_operator.h"

namespace replique {
namespace {

// A vertex's odds of an edge count as within this factor of the graph's.
constexpr double kWidestOdds = 16;
// Of the variance that the density gives. A graph that is all background would have none left.
constexpr double kLeastVariance = 0.1;
// The degrees count as even until their variance is so many standard errors above that of chance.
constexpr double kDoubt = 2;
constexpr int kHalvings = 20;
constexpr double kCostPerVertex = 1;
constexpr double kCostPerDirection = 0.6;

// A low estimate, from so many squared deviations, so that an even graph counts as exactly even.
double assuredVariance(double squares, double count) {
  const double standardError = std::sqrt(2 / count);
  return squares / count / (1 + kDoubt * standardError);
}

// The part of the degrees' variance that chance does not explain. Shrinking each degree's deviation
// to this part estimates what is the vertex's own (James and Stein, 1961).
double unevenness(const Graph& graph) {
  const double order = graph.order();
  const double mean = graph.density() * (order - 1);
  double squares = 0;
  for (Vertex v = 0; v < graph.order(); ++v) {
    squares += (graph.degree(v) - mean) * (graph.degree(v) - mean);
  }
  const double variance = assuredVariance(squares, order);
  const double byChance = mean * (1 - graph.density());
  return variance > byChance ? 1 - byChance / variance : 0;
}

// Let λ be a clique's squared size over that at which it would show in the spectrum. A step of the
// dynamics takes the squared ratio of signal to noise from t to λ (exp(t) - 1 + headStart). This
// is the least λ at which t grows without end: 1/e with a full head start, and 1 with none.
double criticalStrength(double headStart) {
  double low = 0;
  double high = 1;
  for (int round = 0; round < kHalvings; ++round) {
    const double middle = (low + high) / 2;
    const bool stalls = middle * (1 - headStart) - std::log(middle) > 1;
    (stalls ? low : high) = middle;
  }
  return high;
}

}  // namespace

double clampedDensity(const Graph& graph) {
  const double margin = 1 / (graph.order() + 2.0);
  return std::clamp(graph.density(), margin, 1 - margin);
}

ResidualMatrix::ResidualMatrix(const Graph& graph, const Control& control)
    : product_(graph),
      density_(clampedDensity(graph)),
      variance_(density_ * (1 - density_)),
      scales_(paddedVector<float>(graph.order())),
      contrasts_(scales_.size()),
      degrees_(scales_.size()),
      scaled_(scales_.size()) {
  const double p = density_;
  const double lowest = p / (p + (1 - p) * kWidestOdds);
  const double highest = p / (p + (1 - p) / kWidestOdds);
  const double meanDegree = graph.density() * (graph.order() - 1.0);
  const double densityPerEdge = unevenness(graph) / graph.order();
  Buffer<float> level(scales_.size());  // S times this is the same for every vertex
  Pacer pacer(control);
  for (Vertex v = 0; v < graph.order(); ++v) {
    pacer.spend(1);
    const double deviation = graph.degree(v) - meanDegree;
    const double own = std::clamp(p + densityPerEdge * deviation, lowest, highest);
    const double scale = std::sqrt(variance_ / (own * (1 - own)));
    scales_[v] = float(scale);
    contrasts_[v] = float(scale * (1 - own) / (1 - p));
    degrees_[v] = float(scale * deviation);
    level[v] = float(1 / scale);
  }
  addDirection(std::move(level), control);
}

void ResidualMatrix::project(Buffer<float>& x, const Control& control) const {
  for (const Buffer<float>& direction : directions_) {
    control.checkpoint();
    subtract(x, dot(x, direction), direction);
  }
}

// The diagonal counts as an average entry, so that a vertex neither helps nor harms itself. Every
// entry loses the density too, or else Π would have to take out a far larger eigenvalue exactly.
void ResidualMatrix::multiply(const Buffer<float>& x, double error, Buffer<float>& y,
                              const Control& control) {
  for (std::size_t i = 0; i < x.size(); ++i) scaled_[i] = scales_[i] * x[i];
  if (!product_.multiplyRoughly(scaled_.data(), float(density_), error, y.data(), control)) {
    product_.multiply(scaled_.data(), float(density_), y.data(), control);
  }
  for (std::size_t i = 0; i < y.size(); ++i) y[i] *= scales_[i];
  project(y, control);
}

void ResidualMatrix::remove(Buffer<float> direction, double eigenvalue, const Control& control) {
  // The squares of the entries add up to those of the eigenvalues.
  const double explained = std::pow(eigenvalue / graph().order(), 2);
  variance_ = std::max(variance_ - explained, kLeastVariance * density_ * (1 - density_));
  addDirection(std::move(direction), control);
}

void ResidualMatrix::addDirection(Buffer<float> direction, const Control& control) {
  project(direction, control);
  const auto length = float(std::sqrt(dot(direction, direction)));
  for (float& entry : direction) entry /= length;
  subtract(degrees_, dot(degrees_, direction), direction);
  directions_.push_back(std::move(direction));

  const double order = graph().order();
  degreeVariance_ = std::max(assuredVariance(dot(degrees_, degrees_), order), order * variance_);
  const double trustInDegrees = order * variance_ / degreeVariance_;
  const double projectedPart =
      std::pow(dot(contrasts_, directions_[0]), 2) / dot(contrasts_, contrasts_);
  headStart_ = 1 - projectedPart * (1 - trustInDegrees);

  double fourthPowers = 0;
  for (const double contrast : contrasts_) fourthPowers += std::pow(contrast * contrast, 2);
  const double spectralSize = order * std::sqrt(variance_ / fourthPowers) / (1 - density_);
  detectableSize_ = spectralSize * std::sqrt(criticalStrength(headStart_));
}

double ResidualMatrix::projectionCost() const {
  return kCostPerDirection * double(directions()) * graph().order();
}

double ResidualMatrix::cost(int threads) const {
  return product_.roughCost() / threads + kCostPerVertex * graph().order() + projectionCost();
}

}  // namespace replique
