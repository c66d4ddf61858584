#pragma once

#include <optional>

#include "graph/byte_product.h"
#include "graph/graph.h"

namespace replique {

// A hash for each vertex, which an automorphism would carry along. A cell is the vertices that
// share one.
struct Partition {
  Buffer<std::uint64_t> colours;
  std::uint64_t signature = 0;  // a hash of them all, in no order
  std::size_t cells = 0;
  std::uint64_t largestCell = 0;  // its colour

  void copyFrom(const Partition& other);
};

// Colour refinement on a graph of any layout, which must outlive it.
//
// A round gives each vertex a number that is drawn from its colour, and mixes into each colour the
// sum over the vertex's neighbours: one exact product. Different neighbourhoods may by chance have
// the same sum, but that only puts off their parting to a later round. Vertices that an
// automorphism exchanges are never parted.
class Refiner {
 public:
  explicit Refiner(const Graph& graph);

  // By degree and weight.
  void start(Partition& colouring);
  // Gives v a cell of its own, and parts its neighbours from the rest.
  void single(Vertex v, Partition& colouring);
  void refine(Partition& colouring, const Control& control);

  // For colourings in which each cell is one vertex: the map from each vertex of the first to the
  // vertex of the same colour in the second. False if their colours differ.
  bool match(const Partition& from, const Partition& to, Buffer<Vertex>& images);

  // Roughly the nanoseconds of refine() on so many threads, and of any other call.
  static std::uint64_t workFor(const Graph& graph, int threads);
  std::uint64_t passWork() const;

 private:
  struct Slot {
    Vertex member;
    Vertex size;  // 0 while it is free
  };

  void mixBitSums(Partition& colouring, const Control& control);
  void mixListSums(Partition& colouring, const Control& control);
  void countCells(Partition& colouring);
  std::size_t tabulate(const Partition& colouring);
  Slot& slotOf(std::uint64_t colour, const Partition& tabulated);

  const Graph& graph_;
  std::optional<ByteProduct> product_;
  Buffer<float> shares_;
  Buffer<std::int32_t> sums_;
  Buffer<std::uint64_t> row_;
  Buffer<Slot> cells_;  // a hash table
};

}  // namespace replique
