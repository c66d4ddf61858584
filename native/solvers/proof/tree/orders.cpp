#include "solvers/proof/tree/orders.h"

#include <algorithm>
#include <numeric>

#include "base/bits.h"
#include "base/pacer.h"

namespace replique {

std::vector<Vertex> smallestLastOrder(const Subgraph& matrix, const Control& control) {
  const std::size_t count = matrix.order();
  std::vector<std::uint64_t> left(matrix.words());
  matrix.fill(left.data());
  std::vector<Vertex> order(count);
  std::vector<Vertex> conflicts(count);
  matrix.kernels().countConflicts(matrix.rows(), left.data(), order.data(), conflicts.data());
  // Counting the rarer of edges and non-edges gives the same order sooner.
  const bool dense =
      std::accumulate(conflicts.begin(), conflicts.end(), 0.0) * 2 < double(count * count);
  const std::uint64_t flip = dense ? ~std::uint64_t{0} : 0;
  // The key's high half follows the conflicts left, and ties go to the most at the start.
  constexpr std::int32_t kHighHalf = 1 << 15;
  const std::int32_t change = dense ? -kHighHalf : kHighHalf;
  std::vector<std::int32_t> keys(count);
  for (std::size_t v = 0; v < count; ++v) keys[v] = std::int32_t(conflicts[v]) * (kHighHalf + 1);
  Pacer pacer(control);
  for (std::size_t place = count; place-- > 0;) {
    pacer.spend(count / 8);
    std::int32_t most = 0;
    for (const std::int32_t key : keys) most = std::max(most, key);
    const auto v = Vertex(std::find(keys.begin(), keys.end(), most) - keys.begin());
    order[place] = v;
    keys[v] = -1;
    clearBit(left.data(), v);
    for (std::size_t i = 0; i < left.size(); ++i) {
      forEachBit(left[i] & (matrix.row(v)[i] ^ flip), i, [&](Vertex u) { keys[u] += change; });
    }
  }
  return order;
}

}  // namespace replique
