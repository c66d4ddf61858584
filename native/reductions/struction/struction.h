#pragma once

#include "reductions/struction/neighbourhood.h"

namespace replique {

// The extended weighted struction, in growing and shrinking phases (Gellner, Lamm, Schulz, Strash
// and Zaválnij, 2021).
//
// A struction replaces a vertex and its neighbours with a vertex for each of its rivals (see
// Neighbourhood). Shrinking makes every struction that leaves fewer vertices. When none is left,
// one that adds vertices often lets the shrinking go on, and end with fewer than before. If it does
// not, it is undone. The growth that is allowed doubles whenever none pays any more.
class Struction {
 public:
  // The problem gets weights if it has none, and must outlive this.
  explicit Struction(Reducer& problem);

  // Goes on until it has finished, or the problem's pacer has passed `stepLimit`.
  void advance(std::uint64_t stepLimit);
  bool finished() const;
  // The most vertices that a struction may now add; 0 in the first phase of shrinking.
  Vertex growth() const { return growth_; }

 private:
  std::optional<Vertex> nextToShrink();
  void shrinkAt(Vertex v);
  void tryNextGrowth();
  bool grow();
  void reconsider(Vertex v);

  Reducer& problem_;
  ConflictGraph& graph_ = problem_.graph;
  Neighbourhood around_{problem_};

  // The vertices to shrink at, by degree, as the lowest add the fewest edges.
  std::array<Stack<Vertex>, Neighbourhood::kMaxDegree + 1> waiting_;
  Vertex lowestWaiting_ = 0;
  std::vector<Vertex> touched_;  // by the present trial

  enum Flag : std::uint8_t { kWaiting = 1, kCandidate = 2, kFailed = 4 };
  Stack<std::uint8_t> flags_;
  Stack<Vertex> candidates_;  // to grow at
  Vertex growth_ = 0;
};

}  // namespace replique
