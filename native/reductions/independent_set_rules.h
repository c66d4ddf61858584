#pragma once

#include <optional>

#include "reductions/rules/crowns.h"

namespace replique {

// The rule for crowns takes several times as long as all the others.
enum class Rules : std::uint8_t { Local, All };

// Applies the rules until none fits, with pauses.
class RuleRun {
 public:
  // The problem must outlive it.
  RuleRun(Reducer& problem, Rules rules) : problem_(problem), rules_(rules) {}

  // For a problem that the local rules are known not to fit.
  void skipToCrowns();
  // Goes on until it has finished, or the problem's pacer has passed `stepLimit`.
  void advance(std::uint64_t stepLimit);
  bool finished() const { return finished_; }

 private:
  // One pass over the vertices with the dearer rules.
  struct Sweep {
    std::uint64_t visits = 0;
    std::uint64_t seen = 0;  // the living among those
    std::uint64_t found = 0;
  };

  void lookAtChange();
  void sweepOn();
  void endSweep();
  void takeCrowns(std::uint64_t stepLimit);

  Reducer& problem_;
  Rules rules_;
  Sweep sweep_;
  std::optional<Crowns> crowns_;
  bool finished_ = false;
};

// A whole run, which stops after a number of steps that is linear in the problem.
void applyRules(Reducer& problem, Rules rules);

}  // namespace replique
