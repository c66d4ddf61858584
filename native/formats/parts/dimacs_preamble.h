#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "base/stack.h"
#include "formats/parts/reading.h"
#include "formats/parts/sample.h"
#include "formats/parts/writer.h"

namespace replique::formats {

// All that a DIMACS file says besides its edges. Its two forms, and PACE, say it alike.
class DimacsPreamble {
 public:
  explicit DimacsPreamble(Lines& lines) : lines_(lines) {}

  // Reads up to and including the problem line.
  void readProblem();
  // Takes a later line. For an edge it returns what follows the `e`, to be read by the caller.
  std::optional<std::string_view> take(std::string_view line);

  Vertex order() const { return order_; }
  Warnings& warnings() { return warnings_; }

  GraphFile finish(Graph graph, const EdgeCounts& counts);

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
  std::optional<std::uint64_t> edges_;  // as declared; some collections leave the count out
  std::uint64_t problemLine_ = 0;
  bool geometric_ = false;
  Stack<Weight> weights_;
  Labels labels_;
  Warnings warnings_;
};

// Whether it starts like DIMACS of either form, or like PACE.
bool isDimacs(const Sample& sample);
bool isPaceProblem(std::string_view word);

void writeDimacsPreamble(const Writer& writer, const std::string& problem, const ByteSink& sink);

}  // namespace replique::formats
