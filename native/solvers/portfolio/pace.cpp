#include "solvers/portfolio/pace.h"

#include <cmath>
#include <utility>

namespace replique {

std::optional<ProofEstimate> Pace::estimate(Work done, double left) {
  constexpr double kMarkGrowth = 1.5;
  const double now = control_.elapsedMs();
  dueMs_ = now + kIntervalMs;
  if (now > kMarkGrowth * newer_.ms + kIntervalMs) older_ = std::exchange(newer_, {now, done});
  const double remainingMs = left * (now - older_.ms) / double(done - older_.done);
  if (!std::isfinite(remainingMs)) return std::nullopt;
  const double spentMs = earlierMs_ + now;
  return ProofEstimate{spentMs / (spentMs + remainingMs), remainingMs};
}

}  // namespace replique
