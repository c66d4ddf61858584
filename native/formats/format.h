#pragma once

#include <span>
#include <string_view>

#include "formats/graph_file.h"

namespace replique::formats {

class Clues;
class Input;
class Writer;

// How well the start of an input fits a format.
enum class Fit : std::uint8_t {
  No,
  Doubtful,  // it would do as an edge list too
  Likely,    // by its shape, since the format has no mark
  Sure,
};

// Each is defined in a file of its name, and listed in formats.cpp.
struct Format {
  std::string_view name;
  // The sample may have nothing but comments.
  Fit (*detect)(const Clues& clues);
  // Null for those that lib/io reads, with a library, into a Document.
  GraphFile (*read)(Input& input, const ReadOptions& options) = nullptr;
  // Null for those that are not written.
  void (*write)(const Writer& writer) = nullptr;
  // Whether its vertices have attributes, of which one may be named as the weight.
  bool hasAttributes = false;
  // Whether it is known by a first word, such as "*Vertices" or "[", that could name a vertex.
  bool markIsAName = false;
  // Whether a file may hold many graphs, one to a line.
  bool graphToALine = false;
};

// The first that is sure of an input reads it, or else the first that finds it likely or doubtful.
std::span<const Format* const> allFormats();
// Throws InvalidOption if there is none.
const Format& formatNamed(std::string_view name);

}  // namespace replique::formats
