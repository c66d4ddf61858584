// DIMACS in binary: the length of a preamble in text, that preamble, and the lower triangle's bits.
#include <atomic>
#include <cstring>

#include "base/parallel.h"
#include "formats/bytes/text.h"
#include "formats/format.h"
#include "formats/parts/clues.h"
#include "formats/parts/dimacs_preamble.h"
#include "formats/parts/triangle.h"

namespace replique::formats {
namespace {

std::uint64_t takePreambleLength(Input& input) {
  const std::string_view start = input.peek(32);
  const std::size_t end = start.find('\n');
  const std::string_view line = start.substr(0, end);
  if (line.ends_with('\r')) {
    failAt(1, "the line ends in CRLF, so this binary file was damaged by being copied as text");
  }
  const auto length = parseCount(trimmed(line));
  if (!length || *length > kMaxExactInteger || end == std::string_view::npos) {
    failAt(1, "expected the length of a binary DIMACS preamble, got " + shown(line));
  }
  input.skip(end + 1);
  return *length;
}

[[noreturn]] void failLength(Vertex order, const std::string& fault) {
  failAt(0, to_string(order) + " vertices need " + to_string(triangleOffset(order)) +
                " bytes after the preamble, but the file " + fault);
}

// Returns whether the row has a loop.
bool storeRow(BitMatrix& bits, Vertex v, const char* row) {
  const std::size_t last = v / 64;
  const auto store = [&](std::size_t i, std::uint64_t mask) {
    std::uint64_t word = 0;
    std::memcpy(&word, row + 8 * i, sizeof word);
    word = reverseBitsOfBytes(word) & mask;
    bits.word(v, 2 * i) = std::uint32_t(word);
    bits.word(v, 2 * i + 1) = std::uint32_t(word >> 32);
  };
  for (std::size_t i = 0; i < last; ++i) store(i, ~std::uint64_t{0});
  store(last, (std::uint64_t{1} << (v % 64)) - 1);
  if (row[v / 8] & (0x7f >> (v % 8))) {
    failAt(0, "row " + to_string(v + 1) + " of the binary matrix has bits past the diagonal; " +
                  "the file is damaged, or the length on its first line is wrong");
  }
  return row[v / 8] & (0x80 >> (v % 8));
}

Fit detect(const Clues& clues) {
  const bool hasLength = allDigits(clues.firstLine()) && clues.lines[0].number == 1;
  return hasLength && isDimacs(clues) ? Fit::Sure : Fit::No;
}

GraphFile read(Input& input, const ReadOptions& /*options*/) {
  Lines lines(input, takePreambleLength(input), 1);
  DimacsPreamble preamble(lines);
  preamble.readProblem();
  for (std::string_view line; lines.next(line);) {
    if (preamble.take(line)) lines.fail("an edge line in the preamble of a binary file");
  }

  const Vertex order = preamble.order();
  const std::string tooShort = "is shorter; it may be cut off";
  if (triangleOffset(order) > input.source().mostBytes()) failLength(order, tooShort);
  input.source().expect(triangleOffset(order));
  BitMatrix bits(order);
  std::atomic<std::uint64_t> loops{0};
  for (Vertex first = 0, end = 0; first < order; first = end) {
    end = triangleBatchEnd(first, order);
    const std::uint64_t start = triangleOffset(first);
    const std::size_t length = triangleOffset(end) - start;
    // The length is checked before the last rows are, since it explains what is wrong with them.
    const std::string_view rows = input.peek(length + 1);
    if (rows.size() < length) failLength(order, tooShort);
    if (end == order && rows.size() > length) failLength(order, "is longer");
    parallelRanges(input.control(), end - first, bits.rowsPerTask(1 << 22),
                   [&](std::size_t begin, std::size_t stop) {
                     for (Vertex v = first + begin; v < first + stop; ++v) {
                       if (storeRow(bits, v, &rows[triangleOffset(v) - start])) ++loops;
                     }
                   });
    input.skip(length);
  }
  if (!input.peek(1).empty()) failLength(order, "is longer");
  bits.symmetrise(input.control());
  const Graph graph = Graph::fromBits(std::move(bits), input.control());
  return preamble.finish(graph, {graph.edgeCount() + loops, loops});
}

void write(const Writer& writer) {
  const Vertex order = writer.graph.order();
  std::uint64_t length = 0;
  writeDimacsPreamble(writer, "edge", [&](std::string_view text) { length += text.size(); });
  writer.sink(to_string(length) + "\n");
  writeDimacsPreamble(writer, "edge", writer.sink);
  std::string rows;
  for (Vertex first = 0, end = 0; first < order; first = end) {
    end = triangleBatchEnd(first, order);
    const std::uint64_t start = triangleOffset(first);
    rows.resize(triangleOffset(end) - start);
    const std::size_t grain = roundUp((std::size_t{1} << 23) / order + 1, BitMatrix::kBandRows);
    parallelRanges(writer.control, end - first, grain, [&](std::size_t begin, std::size_t stop) {
      std::vector<std::uint64_t> row;
      for (Vertex v = first + begin; v < first + stop; ++v) {
        for (auto& word : lowerRow(writer.graph, v, row)) word = reverseBitsOfBytes(word);
        std::memcpy(&rows[triangleOffset(v) - start], row.data(), v / 8 + 1);
      }
    });
    writer.sink(rows);
  }
}

}  // namespace

extern const Format kDimacsBinary{"dimacs-binary", detect, read, write};

}  // namespace replique::formats
