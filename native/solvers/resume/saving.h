#pragma once

#include <functional>
#include <memory>

#include "base/control.h"
#include "solvers/resume/checkpoint.h"
#include "solvers/strategy.h"
#include "solvers/translation.h"

namespace replique {

// Where a solve starts from, and when it makes checkpoints.
struct Saving {
  std::optional<Checkpoint> from;
  // Gets each checkpoint, and one at the end, however the solve ends.
  std::function<void(Checkpoint)> save;
  double everyMs = Control::kNoLimit;
  // The solve ends soon after this long, at a moment at which a checkpoint loses little.
  double sliceMs = Control::kNoLimit;
  // A proof takes about this much work to learn which of its techniques suits it. The pieces of a
  // younger one would tie all later runs to the wrong one.
  Work trialWork = 150'000'000;
};

// The same for the graph that the restriction leaves of one of this order. Its proofs hold for the
// caller's problem only if they are `precise`. All that it is given must outlive the result.
std::shared_ptr<const Saving> savingWithin(const Saving& outer, Vertex order,
                                           const Restriction& restriction,
                                           const Translation& translation, bool precise);

}  // namespace replique
