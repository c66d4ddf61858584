#pragma once

#include <vector>

#include "graph/vertex.h"
#include "kernels/colouring/weight.h"

namespace replique {

// A clique with its exact weight.
struct Record {
  std::vector<Vertex> clique;
  Weight weight = 0;
};

}  // namespace replique
