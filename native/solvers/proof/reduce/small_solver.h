#pragma once

#include <optional>
#include <vector>

#include "reductions/conflict_problem.h"
#include "solvers/proof/record.h"
#include "solvers/strategy.h"
#include "solvers/subgraph.h"

namespace replique {

// The colouring search for a problem of at most a few words, in one call.
class SmallSolver {
 public:
  static constexpr Vertex kMaxOrder = 128;

  // Replaces `best` with a heaviest independent set, if that is heavier. Returns false if it had to
  // stop at `limit` more work.
  bool improve(ConflictView problem, Record& best, Work limit);
  // Whether one colouring shows that no independent set is heavier than `floor`, which is not
  // negative. The problem may have up to kMaxColouredOrder vertices.
  bool refutes(ConflictView problem, Weight floor);

  Work work() const { return work_; }

 private:
  void load(ConflictView problem);
  void search(const std::uint64_t* left, const std::uint64_t* right, Weight weight, Record& best);

  Subgraph matrix_;
  Workspace workspace_;
  std::vector<Vertex> order_, places_, chosen_;
  std::vector<std::uint64_t> sets_;
  Work work_ = 0;
  Work stopAt_ = 0;
};

}  // namespace replique
