#pragma once

#include <array>
#include <vector>

#include "reductions/rules/reducer.h"

namespace replique {

// The neighbours of one vertex, the centre, as the bits of a word.
//
// A solution without the centre can swap the neighbours that it holds for the centre, unless they
// outweigh it. So only the independent sets of neighbours that do, the centre's *rivals*, matter.
class Neighbourhood {
 public:
  using Set = std::uint64_t;
  static constexpr Vertex kMaxDegree = 64;

  struct Rival {
    Set members;
    Weight surplus;  // over the centre
  };

  // The problem has weights, and must outlive it.
  explicit Neighbourhood(Reducer& problem) : problem_(problem) {}

  // False if the vertex has too many neighbours, or a hub among them.
  bool centreOn(Vertex centre);
  Vertex degree() const { return degree_; }

  // Lists the rivals, but for those that another makes needless. False if more than `most` are
  // left, or if they take too long to list.
  bool findRivals(std::size_t most);
  // Replaces the centre and its neighbours with a vertex for each rival that was found.
  void replaceWithRivals();
  // Removes neighbours that are in no rival, without a list of the rivals. Returns whether it did.
  bool removeIdleNeighbours();

 private:
  bool extend(Set members, Weight surplus, Set candidates);
  bool mayOutweigh(Set candidates, Weight weight);
  Weight coverBound(Set candidates);
  void readOutside();
  void dropNeedlessRivals(std::size_t most);
  const std::uint64_t* reachOf(std::size_t rival) const { return &reaches_[rival * words_]; }

  Reducer& problem_;
  Vertex centre_ = 0;
  Vertex degree_ = 0;
  // The neighbours, heaviest first.
  std::array<Vertex, kMaxDegree> names_{};
  std::array<Weight, kMaxDegree> weights_{};
  std::array<Set, kMaxDegree> adjacent_{};  // each is in its own set

  Stack<Vertex> slots_;  // for each vertex, 0 between calls
  std::vector<Rival> rivals_;
  std::size_t mostListed_ = 0;
  std::ptrdiff_t stepsLeft_ = 0;

  // The vertices two steps from the centre. The *reach* of a neighbour or a rival is the set of
  // those that it conflicts with.
  std::vector<Vertex> outside_;
  std::size_t words_ = 0;
  std::vector<std::uint64_t> neighbourReaches_, reaches_;
  std::vector<Vertex> standIns_, list_;
};

}  // namespace replique
