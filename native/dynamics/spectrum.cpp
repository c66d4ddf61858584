#include "dynamics/spectrum.h"

#include <cmath>

#include "dynamics/lanczos.h"

namespace replique {
namespace {

constexpr unsigned kMostSteps = 16;
constexpr int kHalvings = 16;
// The basis has length 1, so this is a few percent of an entry of the product.
constexpr double kNoise = 0.03;

}  // namespace

// α enters as α / w_i on the diagonal, so the iteration runs on u = x / √w, where it is αI.
ConcavityLimit concavityLimit(GraphPayoff& game, Random& random, const Control& control) {
  game.setAlpha(0);
  const std::size_t size = game.size();
  Lanczos lanczos(size);
  Buffer<float>& next = lanczos.next();
  Buffer<float> roots(next.size());
  Buffer<float> x(next.size());
  for (std::size_t i = 0; i < size; ++i) {
    roots[i] = std::sqrt(game.weight(i));
    next[i] = float(random.uniform() - 0.5);
  }
  const double rootsNorm = dot(roots, roots);
  while (lanczos.steps() < kMostSteps) {
    control.checkpoint();
    subtract(next, dot(next, roots) / rootsNorm, roots);
    if (!lanczos.advance()) break;
    for (std::size_t i = 0; i < size; ++i) x[i] = lanczos.basis()[i] * roots[i];
    if (!game.multiplyRoughly(x.data(), kNoise, next.data(), control))
      game.multiply(x.data(), next.data(), control);
    for (std::size_t i = 0; i < next.size(); ++i) next[i] *= roots[i];
    lanczos.absorb();
  }
  if (lanczos.steps() == 0) return {0, 0};
  return {-lanczos.matrix().largestEigenvalue(kHalvings), lanczos.steps()};
}

}  // namespace replique
