#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/control.h"
#include "formats/format.h"
#include "formats/labels.h"
#include "graph/graph.h"

namespace replique {

struct ReadOptions {
  // Detected from the content unless given.
  std::optional<Format> format;
  // Whether an edge list's first row is a header. Judged from the content unless given.
  std::optional<bool> header;
};

struct GraphFile {
  Graph graph;
  Labels labels;
  Format format;
  std::vector<std::string> warnings;
};

// Each reads its input once, as a stream, gzipped or not. Paths are UTF-8. They throw ParseError,
// IoError, LimitExceeded or OutOfMemory.
GraphFile readGraph(const std::string& path, const Control& control,
                    const ReadOptions& options = {});
GraphFile readStandardInput(const Control& control, const ReadOptions& options = {});
GraphFile parseGraph(std::string_view bytes, const Control& control,
                     const ReadOptions& options = {});

}  // namespace replique
