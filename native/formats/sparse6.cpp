// sparse6: a colon, and then the edges in order of their higher ends.
#include <algorithm>
#include <bit>

#include "formats/format.h"
#include "formats/parts/reading.h"
#include "formats/parts/sextets.h"

namespace replique::formats {
namespace {

Fit detect(const Clues& clues) {
  const std::string_view line = clues.firstLine();
  if (line.starts_with(kSparse6Mark)) return Fit::Sure;
  const bool fits = line.starts_with(':') && allSextets(line.substr(1)) && endsInSextets(clues);
  return fits ? Fit::Sure : Fit::No;
}

GraphFile read(Input& input, const ReadOptions& /*options*/) {
  return readOnlyGraph(input, decodeSparse6);
}

}  // namespace

GraphFile decodeSparse6(Input& input, std::uint64_t line) {
  Sextets sextets(input, line, ":");
  const Vertex order = sextets.order();
  // An item is a bit that steps to the next vertex, and then a vertex to jump to or to join.
  const unsigned width = order ? unsigned(std::bit_width(order - 1)) : 0;
  EdgeSink edges(order);
  std::uint64_t current = 0;
  std::uint64_t pending = 0;
  unsigned count = 0;
  bool padded = false;
  for (std::string_view text; !(text = sextets.next()).empty();) {
    for (const char c : text) {
      if (padded) sextets.fail("expected vertices below " + std::to_string(order) + " in sparse6");
      pending = pending << 6 | std::uint64_t(c - '?');
      for (count += 6; count > width; count -= width + 1) {
        const std::uint64_t item = pending >> (count - width - 1);
        const std::uint64_t other = item & ((std::uint64_t{1} << width) - 1);
        current += item >> width & 1;
        padded = std::max(current, other) >= order;
        if (padded) break;
        if (other <= current) edges.add(Vertex(other), Vertex(current));
        current = std::max(current, other);
      }
    }
  }
  // What is left must be padding: up to five ones, of which the first may be a zero.
  const std::uint64_t ones = count > 1 ? (std::uint64_t{1} << (count - 1)) - 1 : 0;
  if (count > 5 || (pending & ones) != ones) {
    sextets.fail("the sparse6 line ends within an edge; it may be cut off");
  }
  Warnings warnings;
  if (input.peek(1).empty() && edges.counts.listed > 100) {
    warnings.add("unended", 0, "the sparse6 line has no line end, so it may be cut off");
  }
  return {edges.finish(input), Labels(0), warnings.take(), edges.counts.loops};
}

extern const Format kSparse6{
    .name = "sparse6", .detect = detect, .read = read, .markIsAName = true, .graphToALine = true};

}  // namespace replique::formats
