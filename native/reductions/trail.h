#pragma once

#include <cstdint>
#include <span>

#include "base/stack.h"
#include "graph/vertex.h"

namespace replique {

// The record of the independent-set rules, which is replayed backwards to lift a solution.
class Trail {
 public:
  std::size_t length() const { return entries_.size(); }
  // Forgets all that came after it had this length.
  void cutTo(std::size_t length) { entries_.resize(length); }

  // v joins the solution unless one of `rivals` is in it.
  void takeUnless(Vertex v, std::span<const Vertex> rivals) {
    for (const Vertex rival : rivals) entries_.push(rival);
    entries_.push(Vertex(rivals.size()));
    entries_.push(v);
  }
  // `follower` joins the solution if `leader` is in it.
  void takeWith(Vertex follower, Vertex leader) {
    entries_.push(leader);
    entries_.push(kFollows);
    entries_.push(follower);
  }

  // `chosen` has a flag for each vertex.
  void replay(std::span<std::uint8_t> chosen) const {
    for (std::size_t at = entries_.size(); at > 0;) {
      const Vertex v = entries_[--at];
      const Vertex count = entries_[--at];
      if (count == kFollows) {
        chosen[v] |= chosen[entries_[--at]];
        continue;
      }
      chosen[v] = 1;
      for (Vertex i = 0; i < count; ++i) chosen[v] &= !chosen[entries_[--at]];
    }
  }

 private:
  static constexpr Vertex kFollows = ~Vertex{0};

  Stack<Vertex> entries_;
};

}  // namespace replique
