// A square table of numbers, in which an entry that is not zero is an edge. It may have names above
// its columns, before its rows, or both.
#include <array>
#include <cmath>

#include "formats/parts/document.h"
#include "formats/parts/line_reader.h"
#include "formats/parts/spellings.h"
#include "formats/table/header_words.h"
#include "formats/table/rows.h"

namespace replique::formats {
namespace {

// It is told by the entries among this many of its first rows and columns.
constexpr std::size_t kCorner = 12;
// A smaller table of any numbers could well be a few weighted edges.
constexpr std::size_t kPlainlySquare = 5;
constexpr std::size_t kPlainlyWide = 16;
constexpr std::size_t kMostTitles = 4;

using Fields = std::vector<std::string>;

struct Shape {
  bool header;
  bool rowNames;
  std::size_t order;
};

// NaN for a cell that says that there is nothing.
std::optional<double> entryOf(std::string_view cell) {
  return parseMeasure(cell == "-" || cell == "–" || cell == "—" ? "" : cell);
}
bool isWord(std::string_view field) { return !entryOf(field); }

// The first rows, without what a spreadsheet puts around them.
struct Top {
  explicit Top(const Clues& clues) : separator(clues.separator()) {
    Row row;
    for (const Sample::Line& line : clues.lines) {
      const bool isBlank = line.text.find_first_not_of(separator) == std::string_view::npos;
      if (isBlank || ++count > titles + kCorner + 1 || !row.split(line.text, separator)) continue;
      if (rows.empty() && row.size() == 1 && titles < kMostTitles &&
          (isWord(row[0]) || parseCount(row[0]) > 1U)) {
        ++titles;
        order = parseCount(row[0]);
        continue;
      }
      Fields& fields = rows.emplace_back();
      for (std::size_t i = 0; i < row.width(); ++i) fields.emplace_back(row[i]);
    }
    count -= titles;
    const auto endsInItsOnlyGap = [](const Fields& fields) {
      return fields.size() > 2 &&
             std::find(fields.begin() + 1, fields.end(), "") == fields.end() - 1;
    };
    padded = std::ranges::all_of(rows, endsInItsOnlyGap);
    for (Fields& fields : rows) fields.resize(fields.size() - std::size_t(padded));
  }

  char separator;
  std::vector<Fields> rows;
  std::size_t titles = 0;              // rows of one word, phrase or count, above the rest
  std::optional<std::uint64_t> order;  // if the last of those is a count
  std::size_t count = 0;               // of the other rows in the sample
  bool padded = false;                 // each row ends with a separator
};

Shape shapeOf(const std::vector<Fields>& rows, std::optional<bool> header) {
  if (rows.empty()) failAt(0, "the matrix has no rows");
  const Fields& top = rows[0];
  // One row may be faulty.
  const bool endsOddly = rows.size() > 2 && rows.back().size() != rows[rows.size() - 2].size();
  const Fields& last = endsOddly ? rows[1] : rows.back();
  const auto startsWithWord = [](const Fields& row) { return !row.empty() && isWord(row[0]); };
  const bool namesRows = std::count_if(rows.begin() + 1, rows.end(), startsWithWord) > 1;
  // R leaves the corner out, and pandas leaves it empty.
  const bool cornerless = top.size() + 1 == last.size();
  const bool emptyCorner =
      !top.empty() && top[0].empty() && rows.size() > 1 && !last.empty() && !last[0].empty();
  const int mostStrayWords = top.size() > 2 && !namesRows ? 1 : 0;
  const bool worded =
      !top.empty() && std::count_if(top.begin() + 1, top.end(), isWord) > mostStrayWords;
  // NumPy's columns, as pandas writes them.
  const bool counted = top.size() > 2 && top[0] == "0" && top[1] == "1" && top[2] == "2" &&
                       top.back() == to_string(top.size() - 1) && rows.size() > 1 &&
                       rows[1].size() > 1 && rows[1][0] != "1";
  Shape shape{header.value_or(cornerless || emptyCorner || worded || counted), false, 0};
  const bool repeatsHeader = shape.header && top.size() > 1 && rows.size() > 1 &&
                             !rows[1].empty() && rows[1][0] == top[1] && !counted;
  shape.rowNames = !last.empty() &&
                   (namesRows || repeatsHeader || (shape.header && (cornerless || emptyCorner)));
  shape.order = last.size() - std::size_t(shape.rowNames);
  return shape;
}

// What the top left entries have in common.
struct Corner {
  Corner(std::span<const Fields> rows, const Shape& shape) {
    const std::size_t side = std::min(rows.size(), shape.order);
    const auto at = [&](std::size_t i, std::size_t j) {
      const std::size_t column = j + std::size_t(shape.rowNames);
      const auto value = column < rows[i].size() ? entryOf(rows[i][column]) : std::nullopt;
      return value && std::isnan(*value) ? 0 : value;
    };
    for (std::size_t i = 0; i < side; ++i) {
      evenDiagonal = evenDiagonal && at(i, i) == at(0, 0);
      for (std::size_t j = 0; j < side; ++j) {
        faults += i != j && !at(i, j);
        if (!at(i, j) || !at(j, i)) continue;
        symmetric = symmetric && at(i, j) == at(j, i);
        bits = bits && (at(i, j) == 0 || at(i, j) == 1);
      }
    }
    zeroDiagonal = evenDiagonal && at(0, 0).value_or(0) == 0;
  }

  std::size_t faults = 0;  // the diagonal may hold anything
  bool symmetric = true;
  bool bits = true;
  bool evenDiagonal = true;
  bool zeroDiagonal;
};

Fit detect(const Clues& clues) {
  const Top top(clues);
  const std::vector<Fields>& rows = top.rows;
  if (rows.size() < 3 || (!clues.rows().empty() && sourceAndTarget(clues.rows()[0])))
    return Fit::No;
  const Shape shape = shapeOf(rows, clues.options.header);
  const auto body = std::span(rows).subspan(shape.header);
  const Corner corner(body, shape);
  const std::size_t count = top.count - std::size_t(shape.header);
  const std::size_t width = shape.order + std::size_t(shape.rowNames);
  const auto isRagged = [&](const Fields& row) { return row.size() != width; };
  const auto ragged = std::size_t(std::ranges::count_if(body, isRagged));
  // A matrix with a fault must meet its own reader, which names the line.
  const bool isNamed = shape.header && shape.rowNames;
  const auto words = std::size_t(std::ranges::count_if(rows[0], isWord));
  const bool mayStartWithEdge = words > 1 && words < shape.order;
  const std::size_t mostFaults = shape.order > (isNamed ? 2 : 3) && !mayStartWithEdge ? 1 : 0;
  if (shape.order < 2 || std::max(corner.faults, ragged) > mostFaults) return Fit::No;

  const auto namesAColumn = [&](const Fields& row) {
    return !row.empty() && isWord(row[0]) && std::ranges::count(rows[0], row[0]) > 0;
  };
  const bool namedAlike = isNamed && namesAColumn(body[0]) && namesAColumn(body[1]);
  if (namedAlike && (count <= shape.order || shape.order > 2)) return Fit::Likely;
  if (count > shape.order || shape.order < 3 || top.order.value_or(shape.order) != shape.order)
    return Fit::No;
  const bool regular = corner.symmetric && corner.evenDiagonal;
  const bool plain = regular || corner.bits;
  // One that is wide may have been cut off, which its reader will say.
  if (count < shape.order) {
    const bool isWide = shape.order >= kPlainlyWide || (top.order && shape.order > 3);
    return isWide && plain && (regular || !isNamed) ? Fit::Likely : Fit::No;
  }
  if (plain) return Fit::Likely;
  if (top.titles > 0 && !(top.order && corner.zeroDiagonal)) return Fit::No;
  if (shape.order >= kPlainlySquare)
    return corner.symmetric || corner.evenDiagonal ? Fit::Likely : Fit::Doubtful;
  if (corner.zeroDiagonal) return Fit::Doubtful;
  return corner.symmetric || corner.evenDiagonal ? Fit::Possible : Fit::No;
}

class MatrixReader : LineReader {
 public:
  using LineReader::LineReader;

  GraphFile read() && {
    for (std::size_t i = 0; i < top_.titles; ++i) skipTitle();
    if (shape_.header && rows_.next()) takeHeader(rows_.row);
    for (Vertex index = 0; index < order_; ++index) {
      if (!rows_.next()) failCutOff(order_, index, "rows");
      takeRow(rows_.row, index);
    }
    if (rows_.next())
      failAt(rows_.line(), "the matrix has more rows than its " + to_string(order_) + " columns");
    const bool hasSums =
        order_ > 2 && rowsAddUp_ && isSum(lastEntry_, lastColumn_) && lastColumn_ > 0;
    if (hasSums)
      warnings_.add("sums", rows_.line(), "the last row and column are sums, and left out");
    for (const auto& [from, to] : withLast_) {
      if (!hasSums) pairs_.add(from, to);
    }
    const Vertex order = order_ - Vertex(hasSums);
    const Graph graph = rule_.finish(std::move(pairs_), order, {}, true).graph;
    const Names& names = shape_.rowNames && !byName_ ? rowNames_ : columnNames_;
    const bool named = shape_.rowNames || shape_.header;
    if (named && (!names.coverAll(order_) || (byName_ && !rowNames_.coverAll(order_)))) {
      failAt(0, "each row and column of the matrix needs a name of its own");
    }
    return {graph, named ? withIntegersAsNumbers(names.labels().first(order), control_) : Labels(0),
            warnings_.take()};
  }

 private:
  void skipTitle() {
    if (!rows_.next() || rows_.text().starts_with("sep=") || parseCount(rows_.row[0]) == order_)
      return;
    warnings_.add("title", rows_.line(),
                  shown(rows_.text()) + " is taken for a title, and skipped");
  }

  std::size_t widthOf(const Row& row) const {
    return row.width() - std::size_t(top_.padded && row.width() > row.size());
  }

  void takeHeader(const Row& row) {
    const std::size_t width = widthOf(row);
    if (width != order_ && width != order_ + std::size_t{1}) failWidth(row);
    for (std::size_t i = width - order_; i < width; ++i) columnNames_.add(row[i]);
  }

  [[noreturn]] void failWidth(const Row& row) const {
    failAt(rows_.line(), "expected a field for each of " + to_string(order_) + " columns, got " +
                             to_string(row.width()) + " fields");
  }

  // Rows that have the columns' names may come in any order.
  Vertex vertexOf(std::string_view name, Vertex index) {
    rowNames_.add(name);
    const auto column = columnNames_.coverAll(order_) ? columnNames_.find(name) : std::nullopt;
    if (index == 0) byName_ = column.has_value();
    const char* hint =
        hasLooseAccent(name) ? "; it has a combining accent, so normalise to NFC" : "";
    if (byName_ && !column) failAt(rows_.line(), "no column is called " + shown(name) + hint);
    // Programs number the columns as 1, V1 or X1 where they have no names for them.
    if (!column && columnNames_.coverAll(order_) && options_.format.empty() &&
        !isDigit(columnNames_.labels().name(0).back())) {
      warnings_.add("kinds", rows_.line(),
                    "the rows and the columns seem to name different things; if they are the same "
                    "vertices in the same order, set format to adjacency-matrix (--format)");
    }
    return byName_ ? *column : index;
  }

  void takeRow(const Row& row, Vertex index) {
    const auto first = std::size_t(shape_.rowNames);
    if (widthOf(row) != first + order_) failWidth(row);
    const Vertex v = shape_.rowNames ? vertexOf(row[0], index) : index;
    control_.checkpoint();
    double sum = 0;
    lastColumn_ += std::exchange(lastEntry_, 0);
    for (Vertex u = 0; u < order_; ++u) {
      const auto entry = entryOf(row[first + u]);
      if (!entry && u != v) failAt(rows_.line(), "expected a number, got " + shown(row[first + u]));
      if (!entry || std::isnan(*entry)) continue;
      (u + 1 == order_ ? lastEntry_ : sum) += *entry;
      // A threshold is asked about zeros too.
      if (u == v || (*entry == 0 && !options_.minEdgeWeight) || !rule_.admits(entry, rows_.line()))
        continue;
      std::max(u, v) + 1 == order_ ? withLast_.push({v, u}) : pairs_.add(v, u);
    }
    rowsAddUp_ = rowsAddUp_ && isSum(lastEntry_, sum);
  }

  // A spreadsheet rounds what it shows.
  static bool isSum(double entry, double sum) {
    return std::abs(entry - sum) <= std::abs(sum) / 100;
  }

  const Top top_{Clues(input_, options_)};
  const Shape shape_ = shapeOf(top_.rows, options_.header);
  const Vertex order_ = declaredOrder(shape_.order, 0);
  Rows rows_{lines_, top_.separator, warnings_};
  EdgeCollector pairs_{control_};
  Names columnNames_{control_}, rowNames_{control_};
  bool byName_ = false;
  // The last row and column may be sums, so their pairs wait until the end.
  Stack<std::array<Vertex, 2>> withLast_;
  bool rowsAddUp_ = true;
  double lastEntry_ = 0;   // of the latest row
  double lastColumn_ = 0;  // the sum of those above it
};

}  // namespace

extern const Format kAdjacencyMatrix{"adjacency-matrix", detect, readWith<MatrixReader>};

}  // namespace replique::formats
