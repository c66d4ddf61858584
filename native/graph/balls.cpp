#include "graph/balls.h"

#include <algorithm>

namespace replique {
namespace {

constexpr double kLongRim = 0.6;
constexpr Vertex kSampledBalls = 4;
constexpr std::size_t kSampledSize = 200;

}  // namespace

std::vector<Vertex> markBall(const AdjacencyLists& lists, Vertex centre, std::size_t size,
                             std::span<std::uint8_t> flags, std::uint8_t mark) {
  std::vector<Vertex> ball{centre};
  flags[centre] |= mark;
  for (std::size_t next = 0; next < ball.size(); ++next) {
    for (const Vertex u : lists[ball[next]]) {
      if (ball.size() >= size) return ball;
      if (!(flags[u] & mark)) ball.push_back(u);
      flags[u] |= mark;
    }
  }
  return ball;
}

bool hasLongRims(const AdjacencyLists& lists) {
  Buffer<std::uint8_t> flags(lists.order());
  double all = 0;
  double outward = 0;
  for (Vertex sample = 0; sample < kSampledBalls; ++sample) {
    const auto ball =
        markBall(lists, lists.order() / kSampledBalls * sample, kSampledSize, flags, 1);
    for (const Vertex v : ball) {
      all += double(lists[v].size());
      outward += double(std::ranges::count_if(lists[v], [&](Vertex u) { return flags[u] == 0; }));
    }
    for (const Vertex v : ball) flags[v] = 0;
  }
  return outward > kLongRim * all;
}

}  // namespace replique
