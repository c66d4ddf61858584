#include "dynamics/corrected_dynamics.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "dynamics/lanczos.h"
#include "dynamics/payoff_operator.h"

namespace replique {
namespace {

// A vertex that was certain would send an infinite message.
constexpr float kLargestOdds = 20;
// Payoffs further below the best count as this far below, which keeps the odds normal numbers.
constexpr float kPayoffRange = 60;
// Of the typical share, as for the paper's methods.
constexpr double kTrace = 1e-3;
// The product's error may be this part of the payoffs' own scatter, which adds 1% to their
// variance.
constexpr double kAllowedNoise = 0.1;
// Lighter vertices count as this part of the heaviest.
constexpr double kLightest = 1e-3;
constexpr int kMostNewtonSteps = 12;
constexpr double kSizeTolerance = 0.005;
constexpr double kCostPerVertex = 13;

}  // namespace

double detectableSize(const Graph& graph) {
  const double p = clampedDensity(graph);
  return std::sqrt(graph.order() * p / (std::numbers::e * (1 - p)));
}

CorrectedDynamics::CorrectedDynamics(ResidualMatrix& matrix)
    : graph_(matrix.graph()),
      matrix_(matrix),
      payoffs_(paddedVector<float>(graph_.order())),
      heard_(payoffs_.size()),
      odds_(graph_.order()),
      messages_(payoffs_.size()),
      previousMessages_(payoffs_.size()) {
  if (!graph_.weighted()) return;
  double heaviest = 0;
  for (Vertex v = 0; v < graph_.order(); ++v) heaviest = std::max(heaviest, graph_.weight(v));
  if (heaviest == 0) return;
  priors_ = Buffer<float>(graph_.order());
  for (Vertex v = 0; v < graph_.order(); ++v) {
    priors_[v] = float(std::log(std::max(graph_.weight(v) / heaviest, kLightest)));
  }
}

double CorrectedDynamics::cost(int threads) const {
  return matrix_.cost(threads) + matrix_.projectionCost() + kCostPerVertex * graph_.order();
}

// What a vertex has heard, from its neighbours and from its degree, is normal with this variance,
// and for a member its mean is the contrast times the variance. The payoff is the logarithm of the
// ratio of the two likelihoods.
void CorrectedDynamics::weighEvidence() {
  const Buffer<float>& contrasts = matrix_.contrasts();
  const Buffer<float>& degrees = matrix_.degrees();
  const auto perDegree = float(degreeFactor_);
  const auto half = float((scatter_ + degreeScatter()) / 2);
  for (std::size_t v = 0; v < payoffs_.size(); ++v) {
    const float evidence = heard_[v] + perDegree * degrees[v];
    payoffs_[v] = contrasts[v] * (evidence - half * contrasts[v]);
  }
  for (std::size_t v = 0; v < priors_.size(); ++v) payoffs_[v] += priors_[v];
}

double CorrectedDynamics::degreeScatter() const {
  return degreeFactor_ * degreeFactor_ * matrix_.degreeVariance();
}

void CorrectedDynamics::restart(double cliqueSize) {
  const double order = graph_.order();
  cliqueSize_ = std::min(cliqueSize, order / 2);
  degreeFactor_ = cliqueSize_ * (1 - matrix_.density()) / matrix_.degreeVariance();
  std::ranges::fill(messages_, 0.0F);
  std::ranges::fill(heard_, 0.0F);
  scatter_ = 0;
  weighEvidence();
  concentration_ = cliqueSize_ / order;
}

void CorrectedDynamics::amplify(double factor) {
  for (std::size_t v = 0; v < payoffs_.size(); ++v) {
    heard_[v] *= float(factor);
    messages_[v] *= float(factor);
  }
  scatter_ *= factor * factor;
  degreeFactor_ *= std::abs(factor);
  weighEvidence();
}

void CorrectedDynamics::perturb(double size, Random& random) {
  for (Vertex v = 0; v < graph_.order(); ++v)
    payoffs_[v] += float(size * (2 * random.uniform() - 1));
}

// The factor on the odds at which the shares add up to the clique's size. Their sum is concave in
// it, so Newton's method closes in from below.
double CorrectedDynamics::oddsScale(const Control& control) const {
  double scale = 0;
  for (int step = 0; step < kMostNewtonSteps; ++step) {
    control.checkpoint();
    double size = 0;
    double slope = 0;
    for (const double odds : odds_) {
      const double absent = 1 / (1 + scale * odds);
      size += 1 - absent;
      slope += odds * absent * absent;
    }
    const double missing = cliqueSize_ - size;
    scale += missing / slope;
    if (missing < kSizeTolerance * cliqueSize_) break;
  }
  return scale;
}

void CorrectedDynamics::step(const Control& control) {
  const Vertex order = graph_.order();
  const float best = *std::max_element(payoffs_.data(), payoffs_.data() + order);
  for (Vertex v = 0; v < order; ++v)
    odds_[v] = std::exp(std::max(payoffs_[v] - best, -kPayoffRange));
  const auto scale = float(oddsScale(control));

  std::swap(messages_, previousMessages_);
  const Buffer<float>& contrasts = matrix_.contrasts();
  const auto gain = float((1 - matrix_.density()) / matrix_.variance());  // 1 / p in an even graph
  double size = 0;
  double squares = 0;
  double messageSum = 0;
  double response = 0;  // how much the messages change with what the vertices hear
  for (Vertex v = 0; v < order; ++v) {
    const float odds = odds_[v] = std::min(scale * odds_[v], kLargestOdds);
    const float share = odds / (1 + odds);
    const float factor = 1 + gain * contrasts[v] * odds;
    messages_[v] = std::log(factor);
    size += share;
    squares += share * share;
    messageSum += messages_[v];
    if (odds < kLargestOdds) response += contrasts[v] * (factor - 1) / factor;
  }
  concentration_ = squares / size;
  echo_ = matrix_.variance() * response;

  matrix_.project(messages_, control);
  scatter_ = matrix_.variance() * dot(messages_, messages_);
  const double noise = kAllowedNoise * std::sqrt(scatter_ + degreeScatter());
  matrix_.multiply(messages_, noise, heard_, control);
  subtract(heard_, echo_, previousMessages_);
  excess_ = scatter_ > 0 ? dot(heard_, heard_) / (order * scatter_) : 0;
  objective_ = matrix_.density() + dot(messages_, heard_) / (messageSum * messageSum);
  const auto trace = float(kTrace * concentration_);
  supportSize_ = Vertex(std::ranges::count_if(odds_, [&](float odds) { return odds > trace; }));
  weighEvidence();
}

}  // namespace replique
