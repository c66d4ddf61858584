#include "solvers/ledger.h"

#include <algorithm>
#include <cstring>
#include <utility>

namespace replique {

Ledger::Ledger(const Incumbent& incumbent, const Control& control)
    : incumbent_(incumbent),
      control_(control),
      weight_(incumbent.weight()),
      bound_(incumbent.upperBound()) {}

void Ledger::enter(const char* name, Work work) {
  const auto isNamed = [&](const StrategyStats& row) { return std::strcmp(row.name, name) == 0; };
  const auto found = std::ranges::find_if(rows_, isNamed);
  StrategyStats& row = found != rows_.end() ? *found : rows_.emplace_back(StrategyStats{name});
  row.work += work;

  const double now = control_.elapsedMs();
  row.elapsedMs += now - timeMs_;
  timeMs_ = now;
  if (incumbent_.weight() > weight_) {
    weight_ = incumbent_.weight();
    foundBy_ = name;
    ++row.cliques;
  }
  if (incumbent_.upperBound() < bound_) {
    bound_ = incumbent_.upperBound();
    ++row.bounds;
  }
}

void Ledger::moveInto(SolveResult& result) {
  result.strategies = std::move(rows_);
  result.foundBy = foundBy_;
}

}  // namespace replique
