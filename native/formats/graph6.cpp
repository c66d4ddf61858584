// graph6: the bits of the lower triangle.
#include <algorithm>

#include "formats/format.h"
#include "formats/parts/sextets.h"
#include "formats/parts/triangle.h"

namespace replique::formats {
namespace {

Fit detect(const Clues& clues) {
  const std::string_view line = clues.firstLine();
  if (line.starts_with(kGraph6Mark)) return Fit::Sure;
  if (!allSextets(line) || !endsInSextets(clues)) return Fit::No;
  // The bar is a sextet, and also a separator of names.
  const bool pair = std::ranges::count(line, '|') == 1;
  const bool alone = clues.cut || (!pair && clues.lines.size() == 1);
  if (isWholeGraph6(line)) return Fit::Sure;
  // Brackets are sextets too.
  return alone && line != "{}" && line != "[]" ? Fit::Sure : Fit::No;
}

GraphFile read(Input& input, const ReadOptions& /*options*/) {
  return readOnlyGraph(input, decodeGraph6);
}

}  // namespace

GraphFile decodeGraph6(Input& input, std::uint64_t line) {
  Sextets sextets(input, line, "");
  const Vertex order = sextets.order();
  std::uint64_t left = graph6Length(order);
  const auto failLength = [&](const char* fault) {
    sextets.fail("a graph6 graph of " + std::to_string(order) + " vertices needs " +
                 std::to_string(graph6Length(order)) + " more characters, but the line is " +
                 fault);
  };
  constexpr const char* kTooShort = "shorter; it may be cut off";
  if (left > input.source().mostBytes()) failLength(kTooShort);
  input.source().expect(left);

  // The bits are the rows of the lower triangle, end to end.
  BitMatrix bits(order);
  Vertex row = 1;
  Vertex column = 0;
  std::uint64_t pending = 0;
  unsigned count = 0;
  for (std::string_view text; !(text = sextets.next()).empty(); left -= text.size()) {
    if (text.size() > left) failLength("longer");
    for (const char c : text) {
      pending |= reverseBitsOfBytes(c - '?') >> 2 << count;
      count += 6;
      for (unsigned width = 0; row < order && count >= (width = std::min(row - column, 32U));) {
        bits.word(row, column / 32) = std::uint32_t(pending & ((std::uint64_t{1} << width) - 1));
        pending >>= width;
        count -= width;
        column += width;
        if (column == row) {
          ++row;
          column = 0;
        }
      }
    }
  }
  if (left) failLength(kTooShort);
  if (pending) sextets.fail("the graph6 line has bits set past its last pair of vertices");
  bits.symmetrise(input.control());
  return {Graph::fromBits(std::move(bits), input.control()), Labels(0)};
}

extern const Format kGraph6{
    .name = "graph6", .detect = detect, .read = read, .markIsAName = true, .graphToALine = true};

}  // namespace replique::formats
