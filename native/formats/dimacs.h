#pragma once

#include <cstdint>
#include <string_view>

#include "base/stack.h"
#include "formats/reading.h"

namespace replique::formats {

// All that a DIMACS file says besides its edges. The ASCII and binary forms say it alike.
class DimacsPreamble {
 public:
  explicit DimacsPreamble(Lines& lines) : lines_(lines) {}

  // Reads up to and including the problem line.
  void readProblem();
  // Takes a later line. For an edge it returns what follows the `e`, to be read by the caller.
  std::optional<std::string_view> take(std::string_view line);

  Vertex order() const { return order_; }
  Warnings& warnings() { return warnings_; }

  GraphFile finish(Graph graph, std::uint64_t listed, std::uint64_t loops, Format format);

 private:
  struct Weight {
    Vertex vertex;
    double value;
    std::uint64_t line;
  };

  void takeProblem(std::string_view rest);
  void takeWeight(std::string_view rest);
  Graph withWeights(const Graph& graph);

  Lines& lines_;
  Vertex order_ = 0;
  std::uint64_t edges_ = 0;
  std::uint64_t problemLine_ = 0;
  bool geometric_ = false;
  Stack<Weight> weights_;
  Labels labels_;
  Warnings warnings_;
};

}  // namespace replique::formats
