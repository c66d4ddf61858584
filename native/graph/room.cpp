#include "graph/room.h"

#include <algorithm>
#include <string>

#include "graph/bit_matrix.h"

namespace replique {

void requireRoomForGraph(Vertex order, double edges, double nonEdges) {
  // Lists hold each of the rarer pairs at both ends, and an offset for each vertex.
  const double listed = std::min(edges, nonEdges);
  const double listBytes = listed * 2 * sizeof(Vertex) + double(order) * sizeof(std::uint64_t);
  const auto bytes = std::uint64_t(std::min(listBytes, double(BitMatrix::bytesFor(order))));
  if (memoryFits(bytes)) return;
  requireMemory(bytes, "at the least, this graph of " + std::to_string(order) + " vertices");
}

}  // namespace replique
