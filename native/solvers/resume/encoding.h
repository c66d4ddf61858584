#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "solvers/resume/checkpoint.h"
#include "solvers/resume/identity.h"

// A checkpoint as bytes, which docs/checkpoints.md lays out. Users store them: whatever
// encodeCheckpoint has ever written, decodeCheckpoint must go on reading.
namespace replique {

std::vector<std::uint8_t> encodeCheckpoint(const Checkpoint& checkpoint, const Identity& identity);

// Throws ParseError if the bytes are damaged or too new, and InvalidOption if they are of another
// problem. The identity is that of `graph`. Its memory is linear in the number of bytes.
Checkpoint decodeCheckpoint(std::span<const std::uint8_t> bytes, const Identity& identity,
                            const Graph& graph, const Control& control);

}  // namespace replique
