#pragma once

#include <cstdint>
#include <memory>

#include "solvers/incumbent.h"

namespace replique {

// A branch and bound on a graph of any layout, which can be paused between slices of other work.
// Its setup is paid for out of the slices. The graph and the incumbent must outlive it.
class Prover {
 public:
  Prover(const Graph& graph, Incumbent& incumbent);
  ~Prover();

  // Searches for about `work` units on each of control.maxThreads() lanes. A unit is counted, not
  // timed, and takes roughly a nanosecond. It prunes with the incumbent, offers it better cliques,
  // and tightens its bound, until incumbent.proved(). The same calls give the same outcome.
  void advance(std::uint64_t work, const Control& control);

  // An estimate of the work, over all lanes, that the proof still needs; infinite if unknown.
  double remainingWork() const;

 private:
  class Search;
  std::unique_ptr<Search> search_;
};

}  // namespace replique
