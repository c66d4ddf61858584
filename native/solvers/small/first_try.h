#pragma once

#include <optional>

#include "solvers/params.h"
#include "solvers/small/small_search.h"

// 'auto' and 'exact' first try a small graph with the small search. Most end there, in less time
// than the portfolio would take to set itself up.
namespace replique {

// Its row in a solve's table of strategies.
inline constexpr const char* kSmallSearch = "small-search";

constexpr double kWorkPerMs = 1e6;

// The portfolio is the better choice for a proof that would take much longer than this.
constexpr Allowance kFirstTry = {50'000, 12'000'000};

// Whether a solve of so many vertices begins with a first try.
bool hasFirstTry(std::size_t order, const SolveParams& params, const Control& control);

// On the graph that the search has loaded. It keeps to the target and to the time limit. With a
// smaller allowance it either stops sooner or finds just the same.
SmallOutcome runFirstTry(SmallSearch& search, const SolveParams& params, const Control& control,
                         Allowance allowance = kFirstTry);

// The result of a solve whose first try was complete.
SolveResult provedResult(SmallSearch& search, const SmallOutcome& outcome, const Control& control);

// A whole solve, if a first try ends it.
std::optional<SolveResult> solveAtFirstTry(const Graph& graph, const SolveParams& params,
                                           const Control& control, SmallSearch& search,
                                           Allowance allowance = kFirstTry);

}  // namespace replique
