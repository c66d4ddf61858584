#include "solvers/qp/grown_cluster.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "dynamics/matrix_views.h"

// Choosing α. In a cluster of s items the largest share is at least 1/s, and it earns at most
// m (s - 1)/s + α/s, where m is the greatest similarity. That must not be negative, or any stranger
// would do better. So α = -m (minSize - 1) rules out every smaller cluster (Pavan and Pelillo,
// 2003). But once -α passes the largest eigenvalue of a group's similarities, the group earns less
// than nothing and merges with all the rest. So -α also stays below a part of that eigenvalue.
//
// Finding the cluster. It is solved for among the seed's nearest items only. One product with the
// whole matrix then shows which others would invade; they are added, until there is none.
namespace replique {
namespace {

constexpr double kEigenvaluePart = 0.7;
constexpr int kPowerSteps = 8;
// The first items are the nearest so many, for each that the cluster should have.
constexpr std::size_t kNearPerMember = 3;
constexpr std::size_t kFewestNear = 64;
// With the invaders come the items that earn this part of the cluster's payoff, as they may be
// next.
constexpr double kAlmostInvading = 0.25;
// An item invades if it earns this much more than the cluster, relative to the similarities.
constexpr double kInvadingMargin = 1e-7;

// The `count` items of the greatest positive score, ascending.
std::vector<std::uint32_t> bestItems(std::span<const double> scores, std::size_t count) {
  std::vector<std::uint32_t> items;
  for (std::uint32_t i = 0; i < scores.size(); ++i) {
    if (scores[i] > 0) items.push_back(i);
  }
  if (items.size() <= count) return items;
  std::ranges::nth_element(items, items.begin() + std::ptrdiff_t(count), [&](auto i, auto j) {
    return scores[i] != scores[j] ? scores[i] > scores[j] : i < j;
  });
  items.resize(count);
  std::ranges::sort(items);
  return items;
}

// The Rayleigh quotient after a few power steps, which is never above the largest eigenvalue.
double eigenvalueFrom(MatrixPayoff& game, std::span<const double> start, const Control& control) {
  Buffer<double> x = paddedVector<double>(game.size());
  Buffer<double> product = paddedVector<double>(game.size());
  std::ranges::copy(start, x.begin());
  double quotient = 0;
  for (int step = 0; step < kPowerSteps; ++step) {
    const double total = std::accumulate(x.begin(), x.end(), 0.0);
    for (double& share : x) share /= total;
    game.multiply(x.data(), product.data(), control);
    quotient = std::inner_product(x.begin(), x.end(), product.begin(), 0.0) /
               std::inner_product(x.begin(), x.end(), x.begin(), 0.0);
    // Keeping some of x stops it from swinging between the two sides of a bipartite pattern.
    for (std::size_t i = 0; i < game.size(); ++i) {
      x[i] += std::max(0.0, product[i]) / game.spread();
    }
  }
  return std::max(quotient, 0.0);
}

std::vector<double> valuesAt(std::span<const double> values, std::span<const std::uint32_t> items) {
  std::vector<double> picked(items.size());
  for (std::size_t i = 0; i < items.size(); ++i) picked[i] = values[items[i]];
  return picked;
}

}  // namespace

Peak growCluster(MatrixPayoff& similarity, std::size_t seed, std::span<const double> column,
                 std::size_t minSize, const QpParams& params, const Control& control) {
  const std::size_t size = similarity.size();
  const double greatest = std::ranges::max(column);
  Buffer<double> shares = paddedVector<double>(size);
  for (std::size_t i = 0; i < size; ++i) shares[i] = std::max(0.0, column[i]);
  shares[seed] = greatest;
  std::vector<std::uint32_t> items =
      bestItems(shares, std::max(kFewestNear, kNearPerMember * minSize));
  Buffer<double> payoffs = paddedVector<double>(size);
  QpParams local = params;
  for (;;) {
    local.start = valuesAt(shares, items);
    auto game = similarity.submatrix(items, control);
    const double penalty = std::min(greatest * double(minSize - 1),
                                    kEigenvaluePart * eigenvalueFrom(*game, local.start, control));
    Peak peak{solveStandardQp(*withDiagonal(std::move(game), -penalty), local, control),
              -penalty * similarity.scale()};
    if (peak.maximum.stopReason == StopReason::TimeLimit) return peak;

    std::ranges::fill(shares, 0);
    for (std::size_t i = 0; i < items.size(); ++i) shares[items[i]] = peak.maximum.x[i];
    similarity.multiply(shares.data(), payoffs.data(), control);
    const double value = similarity.scaling().fromUser(peak.maximum.value);
    for (const std::uint32_t i : items) payoffs[i] = 0;
    if (std::ranges::max(payoffs) <= std::max(value, 0.0) + kInvadingMargin * greatest) {
      peak.maximum.x.assign(shares.begin(), shares.begin() + size);
      return peak;
    }
    for (double& payoff : payoffs) payoff -= kAlmostInvading * std::max(value, 0.0);
    const std::vector<std::uint32_t> more = bestItems(payoffs, items.size());
    items.insert(items.end(), more.begin(), more.end());
    std::ranges::sort(items);
  }
}

}  // namespace replique
