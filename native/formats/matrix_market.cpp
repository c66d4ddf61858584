// Matrix Market: each entry (i, j) that is not zero is an edge, whichever way round.
#include <cmath>

#include "formats/edge_collector.h"
#include "formats/label_comments.h"
#include "formats/reading.h"
#include "formats/sample.h"
#include "formats/text.h"

namespace replique::formats {
namespace {

using std::to_string;

class MatrixReader {
 public:
  explicit MatrixReader(Input& input) : input_(input), lines_(input) {}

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
    return {graph, std::move(labels_), Format::MatrixMarket, warnings_.take()};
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

  // Reads up to two numbers, the parts of a complex value. No number counts as a one.
  bool isNonzero(std::string_view rest) {
    bool nonzero = false;
    int parts = 0;
    for (; parts < 2 && !trimmed(rest).empty() && !isComment(trimmed(rest)); ++parts) {
      const std::string_view word = takeWord(rest);
      const auto value = parseReal(word);
      if (!value || std::isnan(*value)) lines_.fail("expected a number, got " + shown(word));
      nonzero |= *value != 0;
    }
    expectEnd(rest, lines_);
    return nonzero || parts == 0;
  }

  template <typename Sink>
  void takeEntry(std::string_view line, Vertex order, Sink& sink) {
    const Vertex row = vertexFrom(takeWord(line), order, lines_);
    const Vertex column = vertexFrom(takeWord(line), order, lines_);
    if (isNonzero(line) || row == column) return sink(row, column);
    if (!warnings_.has("zeros")) {
      warnings_.add("zeros", lines_.number(), "entries whose value is 0 are not edges");
    }
    // As loops, they are still counted and their vertices still exist.
    sink(std::max(row, column), std::max(row, column));
  }

  Graph readEntries(Vertex order, std::uint64_t declared) {
    EdgeSink edges(order);
    const auto add = [&](Vertex u, Vertex v) { edges.add(u, v); };
    lines_.scan(
        {0, ' ', 1, order}, [&](auto ends) { edges.addOneBased(ends); },
        [&](std::string_view line) {
          if (isContent(line)) takeEntry(line, order, add);
        });
    Graph graph = edges.finish(input_);
    checkEdgeCount({declared, edges.listed(), edges.loops(), graph.edgeCount()}, sizeLine_,
                   warnings_);
    return graph;
  }

  // `first` is an entry, unless it proves to be the size of a matrix that is not square.
  Graph readUnsized(std::string_view first, std::optional<std::uint64_t> thirdNumber) {
    EdgeCollector edges(input_.control());
    std::uint64_t count = 0;
    std::pair<Vertex, Vertex> corner;
    bool within = true;
    const auto add = [&](Vertex u, Vertex v) {
      if (count++ == 0) corner = {u, v};
      within &= u == v || (u <= corner.first && v <= corner.second);
      edges.add(u, v);
    };
    takeEntry(first, kMaxOrder, add);
    lines_.scan(
        {0, ' ', 1, kMaxOrder},
        [&](auto ends) {
          for (std::size_t i = 0; i < ends.size(); i += 2) add(ends[i] - 1, ends[i + 1] - 1);
        },
        [&](std::string_view line) {
          if (isContent(line)) takeEntry(line, kMaxOrder, add);
        });
    if (within && thirdNumber >= count - 1 && corner.first != corner.second) {
      failNotSquare(corner.first + 1, corner.second + 1);
    }
    requireBacking(edges.order(), input_);
    warnings_.add("size", sizeLine_,
                  "there is no size line, so the highest index, " + to_string(edges.order()) +
                      ", is taken as the number of vertices");
    return std::move(edges).finish({});
  }

  // Every value, column by column; of a symmetric matrix, the lower triangle's.
  Graph readArray(Vertex order) {
    EdgeSink edges(order);
    std::string_view line;
    for (Vertex column = 0; column < order; ++column) {
      for (Vertex row = triangular_ ? column + skew_ : 0; row < order; ++row) {
        if (!nextContent(line)) lines_.fail("the matrix has too few values; it may be cut off");
        if (isNonzero(line)) edges.add(row, column);
      }
    }
    if (nextContent(line)) lines_.fail("the matrix has more values than its size allows");
    return edges.finish(input_);
  }

  Input& input_;
  Lines lines_;
  Warnings warnings_;
  Labels labels_;
  std::uint64_t sizeLine_ = 0;
  bool array_ = false;
  bool valued_ = false;
  bool triangular_ = false;
  bool skew_ = false;
};

}  // namespace

GraphFile readMatrixMarket(Input& input) { return MatrixReader(input).read(); }

}  // namespace replique::formats
