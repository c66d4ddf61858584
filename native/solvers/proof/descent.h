#pragma once

#include <optional>

#include "solvers/proof/tree.h"

namespace replique {

// Lowers an upper bound in steps. To rule out every clique above some aim is far cheaper than the
// whole proof, when the aim is well above the best clique.
class Descent {
 public:
  explicit Descent(std::size_t lanes) : lanes_(lanes) {}

  // Takes about `work` a lane, and returns what it took. Another source starts it afresh.
  std::uint64_t step(const std::shared_ptr<const Source>& source, std::uint64_t work, Record& best,
                     Weight& bound, const Control& control);

 private:
  std::size_t lanes_;
  std::shared_ptr<const Source> source_;
  std::optional<Tree> tree_;
  Weight aim_ = 0;
  int halvings_ = 1;  // an aim takes 2^-halvings of the gap
  std::uint64_t spent_ = 0;
  std::uint64_t deadline_ = 0;
};

}  // namespace replique
