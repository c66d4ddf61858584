// Matrix Market: each entry (i, j) that is not zero is an edge, whichever way round.
#include <cmath>

#include "formats/parts/label_comments.h"
#include "formats/parts/line_reader.h"
#include "formats/parts/writer.h"

namespace replique::formats {
namespace {

class MatrixReader : LineReader {
 public:
  using LineReader::LineReader;

  GraphFile read() {
    std::string_view line;
    if (!nextContent(line)) failAt(0, "the matrix has no size line and no entries");
    sizeLine_ = lines_.number();
    std::string_view rest = line;
    const std::string_view rows = takeWord(rest);
    const std::string_view columns = takeWord(rest);
    const auto entries = parseCount(takeWord(rest));
    const bool square = parseCount(rows) == parseCount(columns);
    // With values, an entry has the shape of a size line, and "1 1 x" is the likeliest first one.
    const bool sized = array_ || (entries && takeWord(rest).empty() &&
                                  (!valued_ || (square && (rows != "1" || *entries == 0))));
    const auto graph = [&] {
      if (!sized) return readUnsized(line, entries);
      const Vertex order = orderFrom(rows, lines_);
      if (!square) failNotSquare(order, countFrom(columns, "the number of columns", lines_));
      return array_ ? readArray(order) : readEntries(order, *entries);
    }();
    checkLabelCount(labels_, graph.order());
    return {graph, std::move(labels_), warnings_.take()};
  }

 private:
  void takeBanner(std::string_view rest) {
    for (std::string_view word; !(word = takeWord(rest)).empty();) {
      const auto is = [&](auto... names) { return (equalsInAnyCase(word, names) || ...); };
      if (is("array")) {
        array_ = true;
      } else if (is("real", "double", "integer", "unsigned-integer", "complex")) {
        valued_ = true;
      } else if (is("symmetric", "hermitian", "skew-symmetric")) {
        triangular_ = true;
        skew_ = is("skew-symmetric");
      } else if (!is("matrix", "coordinate", "pattern", "general", "asymmetric", "unsymmetric")) {
        lines_.fail("the Matrix Market banner has the unknown word " + shown(word));
      }
    }
  }

  // Takes the banner and comments, and says whether the line is anything else.
  bool isContent(std::string_view line) {
    line = trimmed(line);
    if (const auto banner = afterBanner(line)) {
      if (sizeLine_) lines_.fail("a Matrix Market banner after the start of the matrix");
      takeBanner(*banner);
    } else if (line.starts_with('%')) {
      readLabelComment(line.substr(1), lines_, labels_);
    }
    return !line.empty() && !isComment(line);
  }

  bool nextContent(std::string_view& line) {
    while (lines_.next(line)) {
      if (isContent(line)) return true;
    }
    return false;
  }

  [[noreturn]] void failNotSquare(std::uint64_t rows, std::uint64_t columns) const {
    failAt(sizeLine_, "the matrix is " + to_string(rows) + " by " + to_string(columns) +
                          ", but a graph needs a square one");
  }

  // Reads up to two numbers, the parts of a complex value. Nothing if there is none.
  std::optional<double> valueOf(std::string_view rest) {
    std::optional<double> value;
    for (int parts = 0; parts < 2 && !trimmed(rest).empty() && !isComment(trimmed(rest)); ++parts) {
      const std::string_view word = takeWord(rest);
      const auto part = parseReal(word);
      if (!part || std::isnan(*part)) lines_.fail("expected a number, got " + shown(word));
      value = value ? std::hypot(*value, *part) : *part;
    }
    expectEnd(rest, lines_);
    return value;
  }

  // A matrix is often taken for the pattern of its entries, whatever their signs. So only the
  // user's threshold is asked about them.
  bool isEdge(std::optional<double> value) {
    return options_.minEdgeWeight ? rule_.admits(value, lines_.number()) : value != 0.0;
  }

  void add(Vertex row, Vertex column) {
    if (counts_.listed++ == 0) corner_ = {row, column};
    withinCorner_ &= row == column || (row <= corner_.first && column <= corner_.second);
    counts_.loops += row == column;
    pairs_.add(row, column);
  }

  void takeEntry(std::string_view line, Vertex order) {
    const Vertex row = vertexFrom(takeWord(line), order, lines_);
    const Vertex column = vertexFrom(takeWord(line), order, lines_);
    if (isEdge(valueOf(line)) || row == column) return add(row, column);
    // As loops, they are still counted and their vertices still exist.
    add(std::max(row, column), std::max(row, column));
    if (options_.minEdgeWeight || warnings_.has("zeros")) return;
    warnings_.add(
        "zeros", lines_.number(),
        "entries whose value is 0 are not edges, unless minEdgeWeight (--min-edge-weight) says so");
  }

  void takeEntries(Vertex order) {
    const auto takePairs = [&](std::span<const std::uint64_t> ends) {
      if (!isEdge(std::nullopt)) return;
      for (std::size_t i = 0; i < ends.size(); i += 2) add(ends[i] - 1, ends[i + 1] - 1);
    };
    lines_.scan({0, ' ', 1, order}, takePairs, [&](std::string_view line) {
      if (isContent(line)) takeEntry(line, order);
    });
  }

  Graph finish(Vertex order) {
    requireBacking(order, input_);
    return rule_.finish(std::move(pairs_), order, {}, !triangular_).graph;
  }

  Graph readEntries(Vertex order, std::uint64_t declared) {
    takeEntries(order);
    Graph graph = finish(order);
    checkEdgeCount(declared, counts_, graph, sizeLine_, warnings_);
    return graph;
  }

  // `first` is an entry, unless it proves to be the size of a matrix that is not square.
  Graph readUnsized(std::string_view first, std::optional<std::uint64_t> thirdNumber) {
    takeEntry(first, kMaxOrder);
    takeEntries(kMaxOrder);
    if (withinCorner_ && thirdNumber >= counts_.listed - 1 && corner_.first != corner_.second) {
      failNotSquare(corner_.first + 1, corner_.second + 1);
    }
    warnings_.add("size", sizeLine_,
                  "there is no size line, so the highest index, " + to_string(pairs_.order()) +
                      ", is taken as the number of vertices");
    return finish(pairs_.order());
  }

  // Every value, column by column; of a symmetric matrix, the lower triangle's.
  Graph readArray(Vertex order) {
    std::string_view line;
    for (Vertex column = 0; column < order; ++column) {
      for (Vertex row = triangular_ ? column + skew_ : 0; row < order; ++row) {
        if (!nextContent(line)) lines_.fail("the matrix has too few values; it may be cut off");
        if (isEdge(valueOf(line))) add(row, column);
      }
    }
    if (nextContent(line)) lines_.fail("the matrix has more values than its size allows");
    return finish(order);
  }

  EdgeCollector pairs_{control_};
  EdgeCounts counts_;                 // of the entries
  std::pair<Vertex, Vertex> corner_;  // the first entry
  bool withinCorner_ = true;
  Labels labels_;
  std::uint64_t sizeLine_ = 0;
  bool array_ = false;
  bool valued_ = false;
  bool triangular_ = false;
  bool skew_ = false;
};

// With no banner it is told by its size line: three counts, above entries that fit them.
Fit detect(const Clues& clues) {
  if (!clues.banner.empty()) return Fit::Sure;
  std::string_view size = clues.firstLine();
  const auto rows = parseCount(takeWord(size));
  const auto columns = parseCount(takeWord(size));
  const auto entries = parseCount(takeWord(size));
  if (!rows || !columns || !entries || !takeWord(size).empty() || clues.lines.size() < 2)
    return Fit::No;
  const auto body = std::span(clues.lines).subspan(1);
  bool allPairs = true;
  for (Sample::Line line : body) {
    const std::uint64_t row = parseCount(takeWord(line.text)).value_or(0);
    const std::uint64_t column = parseCount(takeWord(line.text)).value_or(0);
    if (row == 0 || row > *rows || column == 0 || column > *columns) return Fit::No;
    allPairs = takeWord(line.text).empty() && allPairs;
    if (!takeWord(line.text).empty()) return Fit::No;
  }
  const bool counted = clues.whole ? body.size() == *entries : body.size() < *entries;
  const bool square = rows == columns && *rows > 1;
  // A METIS header's third number is a format, such as 1, 10 or 11.
  const bool mayBeMetis =
      body.size() == *rows && std::to_string(*entries).find_first_not_of("01") == std::string::npos;
  const bool isPattern = allPairs && !mayBeMetis;
  if (square) return counted || (isPattern && body.size() < *entries) ? Fit::Likely : Fit::Valid;
  return counted && isPattern && clues.whole && body.size() > 2 ? Fit::Likely : Fit::No;
}

void write(const Writer& writer) {
  writer.refuseWeights();
  const std::string order = to_string(writer.graph.order());
  writer.sink("%%MatrixMarket matrix coordinate pattern symmetric\n");
  writer.labelComments("% ", writer.sink);
  writer.sink(order + " " + order + " " + to_string(writer.graph.edgeCount()) + "\n");
  writer.edges(writer.numbers(), {"", " "});
}

}  // namespace

extern const Format kMatrixMarket{"matrix-market", detect, readWith<MatrixReader>, write};

}  // namespace replique::formats
