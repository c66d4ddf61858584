#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "formats/parts/labels.h"
#include "graph/graph.h"

namespace replique {

// By its index from 0, or by its name in the header.
using Column = std::variant<std::size_t, std::string>;

// What is not given is judged from the content. docs/formats.md says what each means.
struct ReadOptions {
  std::string format;
  std::string path;  // of which only the extension matters
  std::optional<bool> header;
  std::vector<Column> columns;  // none; or an edge's two ends, and perhaps its weight
  std::optional<char> separator;
  std::optional<double> minEdgeWeight;
  std::optional<bool> mutual;
  std::optional<bool> exactNames;
  std::string weight;  // the attribute that weighs the vertices
  std::string relation;
};

// Whether some names have accents as characters of their own. lib/io then looks for names that
// differ only in that, since it has Unicode's tables.
enum class LooseAccents : std::uint8_t { None, ToMerge, ToWarnOf };

struct GraphFile {
  Graph graph;
  Labels labels;
  std::vector<std::string> warnings = {};
  // Loops are dropped, which matters to independent sets and covers alone.
  std::uint64_t loops = 0;
  bool loopsAreUsual = false;  // in files of this kind
  LooseAccents accents = LooseAccents::None;
  std::string_view format = {};
  std::vector<Column> columns = {};  // of an edge list, as ReadOptions would name them
};

}  // namespace replique
