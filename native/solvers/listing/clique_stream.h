#pragma once

#include "reductions/restriction.h"
#include "solvers/listing/clique_batch.h"
#include "solvers/listing/lister.h"

namespace replique {

struct ListingParams {
  Constraints constraints;
  std::uint32_t minSize = 0;
  std::uint32_t maxSize = ~std::uint32_t{0};
  bool heaviestOnly = false;  // only those of the greatest weight
};

// The maximal cliques that a user asks for, in batches. Between calls it uses no thread.
class CliqueStream {
 public:
  CliqueStream(const Graph& graph, const ListingParams& params, Lister::Output output,
               const Control& control);

  bool finished() const { return !onlyRequired_ && lister_.finished(); }
  // Takes a few milliseconds, so the batch may be empty. The next call overwrites it.
  const CliqueBatch& next(const Control& control);
  // The number of each size, up to the largest. It runs the listing to its end.
  std::vector<std::uint64_t> count(const Control& control);

 private:
  Graph graph_;
  Restriction restriction_;
  Lister lister_;
  bool onlyRequired_;  // the required vertices are the one clique, and it is yet to be given
  CliqueBatch batch_;
  std::size_t batchVertices_;
};

}  // namespace replique
