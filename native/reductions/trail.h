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

  // The same for many solutions at once. A vertex ends In if it is in the lift of each of them, and
  // Out only if it is in none.
  enum class Choice : std::uint8_t { Out, Open, In };
  void replayOpenly(std::span<Choice> choices) const {
    const auto opposite = [](Choice choice) { return Choice(int(Choice::In) - int(choice)); };
    for (std::size_t at = entries_.size(); at > 0;) {
      Choice& choice = choices[entries_[--at]];
      const Vertex count = entries_[--at];
      if (count == kFollows) {
        choice = std::max(choice, choices[entries_[--at]]);
        continue;
      }
      choice = Choice::In;
      for (Vertex i = 0; i < count; ++i) {
        choice = std::min(choice, opposite(choices[entries_[--at]]));
      }
    }
  }

 private:
  static constexpr Vertex kFollows = ~Vertex{0};

  Stack<Vertex> entries_;
};

}  // namespace replique
