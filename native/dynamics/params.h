#pragma once

#include <cstdint>
#include <optional>
#include <vector>

namespace replique {

// The imitation function φ of equation 2.5.
enum class Imitation : std::uint8_t { Linear, Exponential, Tabulated };

// A user's increasing φ, sampled at equal steps from `low` to `high`.
struct ImitationTable {
  double low = 0;
  double high = 1;
  std::vector<double> values;
};

struct DynamicsParams {
  Imitation imitation = Imitation::Exponential;
  ImitationTable table;
  std::optional<double> kappa;                 // the first κ, or with `adaptive` off the only one
  bool adaptive = true;                        // Figure 4
  std::optional<double> tolerance;             // of Population::residual()
  std::optional<std::uint64_t> maxIterations;  // for one trajectory
};

}  // namespace replique
