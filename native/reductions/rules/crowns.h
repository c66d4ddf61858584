#pragma once

#include "reductions/rules/double_cover.h"
#include "reductions/rules/reducer.h"

namespace replique {

// The rule for crowns, which can pause. Nothing else may change the problem until it has ended.
class Crowns {
 public:
  explicit Crowns(Reducer& problem);
  static std::uint64_t bytesFor(const ConflictGraph& graph) {
    constexpr std::uint64_t kBytesPerVertex = 128;
    return (sizeof(Weight) + sizeof(Vertex)) * graph.entries() + kBytesPerVertex * graph.living();
  }

  // Returns whether it has ended, and so taken the crowns, before the pacer passed `stepLimit`.
  bool advance(std::uint64_t stepLimit);

 private:
  Reducer& problem_;
  Buffer<Vertex> names_;
  ConflictProblem rest_;
  DoubleCover flow_;
};

}  // namespace replique
