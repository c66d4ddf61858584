#pragma once

#include <cstdint>

#include "base/control.h"

namespace replique {

// Work is counted, never timed, so that a solve can be repeated. A unit takes about a nanosecond.
// What runs on several lanes at once counts as much as its longest lane.
using Work = std::uint64_t;
constexpr Work kEndless = ~Work{0};

// A technique that the portfolio runs in turns: a trajectory, a walk, a tree or a bound. It says
// what it gained by offering cliques and bounds to the incumbent.
class Strategy {
 public:
  Strategy() = default;
  Strategy(const Strategy&) = delete;
  Strategy& operator=(const Strategy&) = delete;
  virtual ~Strategy() = default;

  // How much work it asks for now, beside the others that have the same goal. A search that is
  // doing well asks for about 1. With 0 it gets no turn.
  virtual double claim() const = 0;

  // How likely it is to suit the graph, from 0 to 1. The scheduler scales its claim by this, and so
  // an unlikely one has its trial later. A turn that gains wins it the whole claim for a while.
  virtual double promise() const { return 1; }

  // Whether a solve that has used up its budget should wait for it.
  virtual bool insists() const { return false; }

  // The cost of its next step, if that is long and cannot be cut short. It must save this up first.
  virtual Work entryFee() const { return 0; }

  // Goes on from where it stopped, for about `work`, and returns what it really took.
  virtual Work advance(Work work, const Control& control) = 0;
};

// For a promise: near 1 while `value` is small, ½ at `half`, and falling fast but never to 0.
inline double fade(double value, double half) {
  const double square = (value / half) * (value / half);
  return 1 / (1 + square * square);
}

// For a claim: the part that is left when another technique expects to end the proof in `distance`
// times the work so far.
inline double unlessProofIsNear(double distance) {
  constexpr double kNear = 30;
  constexpr double kLeastPart = 0.1;
  return 1 - (1 - kLeastPart) * fade(distance, kNear);
}

// For a claim: the part that is left after `idle` work in vain, which is ½ at `patience`. So what
// never gains takes only about the square root of the solve's work.
inline double wane(double idle, double patience) { return patience / (patience + idle); }

}  // namespace replique
