#pragma once

#include <algorithm>
#include <cstdint>
#include <span>

#include "base/control.h"
#include "base/memory.h"
#include "graph/vertex.h"

namespace replique {

// Compressed sparse rows. The lists are symmetric, ascending, and free of loops and repeats.
struct AdjacencyLists {
  Buffer<std::uint64_t> offsets;  // order + 1 of them
  Buffer<Vertex> targets;         // may be longer than offsets[order]

  Vertex order() const { return Vertex(offsets.size() - 1); }
  std::uint64_t entries() const { return offsets[order()]; }
  std::size_t bytes() const { return offsets.bytes() + targets.bytes(); }
  std::span<const Vertex> operator[](Vertex v) const {
    return {targets.data() + offsets[v], targets.data() + offsets[v + 1]};
  }
  bool contains(Vertex u, Vertex v) const {
    const auto list = (*this)[u];
    return std::binary_search(list.begin(), list.end(), v);
  }

  // How many rows make a task of about `work` entries.
  std::size_t rowsPerTask(std::size_t work = std::size_t{1} << 17) const {
    return work / (entries() / (order() + std::size_t{1}) + 2) + 1;
  }

  // Zeroed offsets and targets, to be filled in by the caller.
  static AdjacencyLists withRoom(Vertex order, std::uint64_t entries);
  // Room for lists of the given lengths, to be filled in by the caller.
  static AdjacencyLists withLengths(std::span<const Vertex> lengths);

  // From runs of pairs u0 v0 u1 v1 …, all below `order`. Drops loops and repeats. Unless `repeats`
  // is empty, it gets a 1 for each vertex whose list had one.
  static AdjacencyLists fromPairs(Vertex order, std::span<const std::span<const Vertex>> runs,
                                  const Control& control, std::span<std::uint8_t> repeats = {});

  // The lists among `kept`, which are ascending, renumbered from 0.
  AdjacencyLists sublists(std::span<const Vertex> kept, const Control& control) const;
};

}  // namespace replique
