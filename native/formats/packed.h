#pragma once

#include <cstdint>
#include <span>

#include "graph/graph.h"

// The edges and weights of a graph in the queue's encoding, version 1, which docs/queue.md lays
// out. Jobs outlive upgrades: whatever packGraph has ever written, unpackGraph must go on reading.
namespace replique::formats {

// Throws LimitExceeded, before it allocates, if the result would be longer than `maxBytes`.
Buffer<std::uint8_t> packGraph(const Graph& graph, std::uint64_t maxBytes, const Control& control);

// Throws ParseError unless the bytes are exactly one graph. Its memory is linear in their number.
Graph unpackGraph(std::span<const std::uint8_t> bytes, const Control& control);

}  // namespace replique::formats
