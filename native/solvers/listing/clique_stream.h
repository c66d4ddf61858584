#pragma once

#include "reductions/restriction.h"
#include "solvers/listing/clique_batch.h"
#include "solvers/listing/lister.h"

namespace replique {

struct ListingParams {
  Constraints constraints;
  std::uint32_t minSize = 0;
  std::uint32_t maxSize = ~std::uint32_t{0};
  CliqueKind kind = CliqueKind::Maximal;
  bool heaviestOnly = false;  // only the maximal ones of the greatest weight
};

// The cliques that a user asks for, in batches. Between calls it uses no thread.
class CliqueStream {
 public:
  CliqueStream(const Graph& graph, const ListingParams& params, Lister::Output output,
               const Control& control);

  bool finished() const { return !onlyRequired_ && families_.done() && lister_.finished(); }
  // Takes a few milliseconds, so the batch may be empty. The next call overwrites it.
  const CliqueBatch& next(const Control& control);
  // These run the listing to its end. For maximal cliques: the number of each size, up to the
  // largest.
  std::vector<std::uint64_t> count(const Control& control);
  // For all cliques. The families may also have cliques of unwanted sizes.
  FamilyCounts countFamilies(const Control& control);

 private:
  void add(std::span<const Vertex> clique);
  void addFromFamilies(const Control& control);

  CliqueKind kind_;
  Graph graph_;
  Restriction restriction_;
  ListingFilter filter_;
  Lister lister_;
  FamilyReader families_;
  bool onlyRequired_;  // the required vertices alone are a wanted clique, yet to be given
  CliqueBatch batch_;
  std::size_t batchVertices_;
};

}  // namespace replique
