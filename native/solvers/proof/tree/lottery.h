#pragma once

#include <algorithm>
#include <vector>

#include "base/random.h"

namespace replique {

// Draws items at random, each as often as its weight says. What a drawn item shows, times its odds,
// is an estimate of the sum over all of them.
class Lottery {
 public:
  struct Draw {
    std::size_t item;
    double odds;  // one over its chance
  };

  // Items are numbered as they are added.
  void add(double weight) { ends_.push_back(total() + weight); }
  double total() const { return ends_.empty() ? 0 : ends_.back(); }

  // The total must be positive.
  Draw draw(Random& random) const {
    const auto end = std::ranges::lower_bound(ends_, (1 - random.uniform()) * total());
    const double start = end == ends_.begin() ? 0 : *(end - 1);
    return {std::size_t(end - ends_.begin()), total() / (*end - start)};
  }

 private:
  std::vector<double> ends_;  // the sums of the weights so far
};

}  // namespace replique
