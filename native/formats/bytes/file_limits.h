#pragma once

#include <cstddef>
#include <cstdint>

// What a file may ask of a reader. Together they keep time and memory linear in its size.
namespace replique::formats {

// A header can declare vertices that cost the file nothing, and each costs memory.
constexpr std::uint64_t kFreeVertices = 10'000'000;
constexpr std::uint64_t kVerticesPerByte = 16;

// Lists of edges pack 3 to 150 times, and runs of one byte 1,000 times. The body of a binary DIMACS
// or graph6 file can be such a run, so the length that its header declares is allowed on top.
constexpr std::uint64_t kFreeUnpackedBytes = std::uint64_t{32} << 20;
constexpr std::uint64_t kUnpackedPerByte = 256;

// A METIS line holds all of a vertex's neighbours.
constexpr std::size_t kMaxLineBytes = std::size_t{256} << 20;
constexpr std::size_t kMaxRowBytes = std::size_t{1} << 20;
constexpr std::size_t kMaxRowLines = 1024;

// Of GML and JSON. lib/io/documents has the same for XML.
constexpr std::size_t kMaxNesting = 64;

}  // namespace replique::formats
