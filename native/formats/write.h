#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "base/control.h"
#include "formats/format.h"
#include "formats/labels.h"
#include "graph/graph.h"

namespace replique {

struct WriteOptions {
  // DIMACS in either form, Matrix Market or an edge list.
  Format format = Format::Dimacs;
  // Of an edge list: a space, a tab or a comma.
  char separator = ' ';
};

using ByteSink = std::function<void(std::string_view)>;

// Nothing is lost: what the format cannot hold is refused with InvalidArgument, before any output.
void formatGraph(const Graph& graph, const Labels& labels, const WriteOptions& options,
                 const ByteSink& sink, const Control& control);

// Gives `produce` a sink into a new file, which replaces `path` once it is whole and on the disk.
// A pipe or a device is written directly.
void writeFile(const std::string& path, const std::function<void(const ByteSink&)>& produce,
               const Control& control);

// Ends quietly if the reader goes away.
void writeStandardOutput(const std::function<void(const ByteSink&)>& produce,
                         const Control& control);

}  // namespace replique
