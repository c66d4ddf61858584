#pragma once

#include "solvers/bounds/class_grower.h"
#include "solvers/bounds/prices/group_list.h"

namespace replique {

// Finds maximal groups from the conflicts alone. Where the problem was made of groups, such as the
// bids on each item of an auction, these are mostly those.
class GroupFinder {
 public:
  // Both must outlive it.
  GroupFinder(const AdjacencyLists& conflicts, GroupList& groups);

  // Grows a group from each conflict that is in none yet, until the pacer has passed `stepLimit`.
  void cover(std::uint64_t stepLimit, Pacer& pacer);
  bool hasCovered() const { return next_ == lists_.order(); }
  // From 0 to 1: how much the graph looks to be made of groups, by how few it has taken to cover
  // each vertex's conflicts.
  double promise() const;

  // Adds groups whose members' shares add up to clearly more than 1. It scales their shares down as
  // it goes, so as to find none twice. If the pacer passes `stepLimit`, the next call goes on
  // there.
  void addOverfull(std::span<float> shares, std::uint64_t stepLimit, Pacer& pacer);

 private:
  // A vertex's groups are a chain of these, latest first.
  struct Link {
    std::uint32_t group;
    std::uint32_t next;  // from 1; 0 at the end
  };

  void startAround(Vertex v, Pacer& pacer);
  void coverConflict(Vertex v, Vertex u, Pacer& pacer);
  void markMates(Vertex v, std::size_t group, Pacer& pacer);
  void addIfOverfull(Vertex v, Vertex second, std::span<float> shares, Pacer& pacer);
  void completeGroup(Vertex v, std::span<const Vertex> others, Pacer& pacer);

  const AdjacencyLists& lists_;
  GroupList& groups_;
  ClassGrower grower_;
  // The conflicts before this entry of this vertex are covered.
  Vertex next_ = 0;
  std::size_t entry_ = 0;
  Vertex nextSeed_ = 0;
  std::uint64_t groupsAtCovered_ = 0;
  Buffer<std::uint32_t> firstLinks_;
  Stack<Link> links_;
  Buffer<Vertex> mateOf_;  // one more than the last vertex that each was seen to share a group with
  std::vector<Vertex> seed_;
};

}  // namespace replique
