#pragma once

#include <vector>

#include "solvers/params.h"

namespace replique::binding {

// Appends the result for lib/solve/result.ts to unpack: setting a dozen properties from here would
// be several times slower. Safe on any thread.
void packResult(const SolveResult& result, std::vector<double>& numbers);

}  // namespace replique::binding
