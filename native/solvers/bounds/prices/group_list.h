#pragma once

#include "base/stack.h"
#include "graph/vertex.h"

namespace replique {

// Groups: sets of vertices that all conflict, so that a clique has at most one of each. They may
// overlap.
class GroupList {
 public:
  GroupList() { starts_.push(0); }

  std::size_t count() const { return starts_.size() - 1; }
  std::size_t memberships() const { return members_.size(); }
  std::span<const Vertex> operator[](std::size_t group) const {
    return {members_.data() + starts_[group], members_.data() + starts_[group + 1]};
  }

  GroupList copy() const {
    GroupList other;
    other.starts_.append(starts_.items().subspan(1));
    other.members_.append(members_.items());
    return other;
  }

  void add(Vertex first, std::span<const Vertex> others) {
    members_.push(first);
    members_.append(others);
    starts_.push(members_.size());
  }

 private:
  Stack<std::size_t> starts_;
  Stack<Vertex> members_;
};

}  // namespace replique
