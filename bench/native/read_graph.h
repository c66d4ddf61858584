#pragma once

#include <string>

#include "formats/read.h"

namespace replique::bench {

// For the formats that the core reads by itself.
inline Graph readGraph(const std::string& path, const Control& control) {
  ReadOptions options;
  options.path = path;
  Reader reader(formats::fileSource(path), options, Reader::Purpose::Graph, control);
  return reader.graph(control).graph;
}

}  // namespace replique::bench
