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
  Valid,     // but only the file's name would suggest it
  Possible,  // but an edge list is likelier
  Doubtful,  // it would do as an edge list too
  Likely,    // by its shape, since the format has no mark
  Sure,
};

// Each is defined in a file of its name or its family, and listed in formats.cpp.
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

// In the order in which they are tried. The last is the edge list.
std::span<const Format* const> allFormats();
// Throws InvalidOption if there is none.
const Format& formatNamed(std::string_view name);
// The one that a name such as "pond.net.gz" suggests; null for none, and for most that have a mark.
const Format* formatOfPath(std::string_view path);

}  // namespace replique::formats
