// A square table of numbers, in which an entry that is not zero is an edge. It may have names above
// its columns, before its rows, or both.
#include <cmath>

#include "formats/format.h"
#include "formats/parts/clues.h"
#include "formats/parts/document.h"
#include "formats/table/header_words.h"
#include "formats/table/rows.h"

namespace replique::formats {
namespace {

using std::to_string;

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

bool isWord(const std::string& field) { return !parseMeasure(field); }

// The first rows, without what a spreadsheet puts around them.
struct Top {
  Top(const Sample& sample, char separator) {
    Row row;
    for (const Sample::Line& line : sample.lines) {
      const bool isBlank = line.text.find_first_not_of(separator) == std::string_view::npos;
      if (isBlank || ++count > titles + kCorner + 1 || !row.split(line.text, separator)) continue;
      if (rows.empty() && row.size() == 1 && titles < kMostTitles && isWord(std::string(row[0]))) {
        ++titles;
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

  std::vector<Fields> rows;
  std::size_t titles = 0;  // rows of one word or phrase, above the rest
  std::size_t count = 0;   // of the other rows in the sample
  bool padded = false;     // each row ends with a separator
};

Shape shapeOf(const std::vector<Fields>& rows, std::optional<bool> header) {
  const Fields& top = rows[0];
  const Fields& last = rows.back();
  // R leaves the corner out, and pandas leaves it empty.
  const bool cornerless = top.size() + 1 == last.size();
  const bool emptyCorner =
      !top.empty() && top[0].empty() && rows.size() > 1 && !last.empty() && !last[0].empty();
  const bool worded = !top.empty() && std::any_of(top.begin() + 1, top.end(), isWord);
  // NumPy's columns, as pandas writes them.
  const bool counted = top.size() > 2 && top[0] == "0" && top[1] == "1" && top[2] == "2" &&
                       top.back() == to_string(top.size() - 1) && rows.size() > 1 &&
                       rows[1].size() > 1 && rows[1][0] != "1";
  Shape shape{header.value_or(cornerless || emptyCorner || worded || counted), false, 0};
  const bool repeatsHeader = shape.header && top.size() > 1 && rows.size() > 1 &&
                             !rows[1].empty() && rows[1][0] == top[1] && !counted;
  shape.rowNames = !last.empty() && (isWord(last[0]) || repeatsHeader ||
                                     (shape.header && (cornerless || emptyCorner)));
  shape.order = last.size() - std::size_t(shape.rowNames);
  return shape;
}

// What the top left entries have in common.
struct Corner {
  Corner(std::span<const Fields> rows, const Shape& shape) {
    const std::size_t side = std::min(rows.size(), shape.order);
    const auto at = [&](std::size_t i, std::size_t j) {
      const auto value = parseMeasure(rows[i][j + std::size_t(shape.rowNames)]);
      numeric = numeric && value;
      return !value || std::isnan(*value) ? 0 : *value;
    };
    for (std::size_t i = 0; i < side; ++i) {
      evenDiagonal = evenDiagonal && at(i, i) == at(0, 0);
      for (std::size_t j = 0; j < side; ++j) {
        symmetric = symmetric && at(i, j) == at(j, i);
        bits = bits && (at(i, j) == 0 || at(i, j) == 1);
      }
    }
  }

  bool numeric = true;
  bool symmetric = true;
  bool bits = true;
  bool evenDiagonal = true;
};

Fit detect(const Clues& clues) {
  const Top top(clues, clues.separator());
  const std::vector<Fields>& rows = top.rows;
  if (rows.size() < 3 || (!clues.rows().empty() && sourceAndTarget(clues.rows()[0])))
    return Fit::No;
  const Shape shape = shapeOf(rows, clues.options.header);
  const auto body = std::span(rows).subspan(shape.header);
  const auto isRagged = [&](const Fields& row) { return row.size() != body[0].size(); };
  if (shape.order < 2 || std::ranges::any_of(body, isRagged)) return Fit::No;
  const Corner corner(body, shape);
  const std::size_t count = top.count - std::size_t(shape.header);
  if (!corner.numeric || count > shape.order) return Fit::No;

  const bool namedAlike = shape.header && shape.rowNames && isWord(body[0][0]) &&
                          std::ranges::find(rows[0], body[0][0]) != rows[0].end();
  const bool regular = corner.symmetric && corner.evenDiagonal;
  if (namedAlike) return Fit::Likely;
  // One that is wide may have been cut off, which its reader will say.
  if (count < shape.order)
    return shape.order >= kPlainlyWide && (regular || corner.bits) ? Fit::Likely : Fit::No;
  if (shape.order < 3) return Fit::No;
  if (top.titles > 0 && !regular) return Fit::No;
  if (regular || corner.bits) return Fit::Likely;
  if (shape.order >= kPlainlySquare)
    return corner.symmetric || corner.evenDiagonal ? Fit::Likely : Fit::Doubtful;
  return corner.evenDiagonal && parseMeasure(body[0][shape.rowNames]) == 0.0 ? Fit::Doubtful
                                                                             : Fit::No;
}

class MatrixReader {
 public:
  MatrixReader(Input& input, const ReadOptions& options, char separator, const Top& top)
      : control_(input.control()),
        top_(top),
        shape_(shapeOf(top.rows, options.header)),
        order_(declaredOrder(shape_.order, 0)),
        lines_(input),
        rows_(lines_, separator, warnings_),
        rule_(options, warnings_),
        keepsZeros_(options.minEdgeWeight.has_value()),
        pairs_(control_),
        columnNames_(control_),
        rowNames_(control_) {}

  GraphFile read() && {
    for (std::size_t i = 0; i < top_.titles; ++i) skipTitle();
    if (shape_.header && rows_.next()) takeHeader(rows_.row);
    for (Vertex index = 0; index < order_; ++index) {
      if (!rows_.next()) failCutOff(order_, index, "rows");
      takeRow(rows_.row, index);
    }
    if (rows_.next())
      failAt(rows_.line(), "the matrix has more rows than its " + to_string(order_) + " columns");
    const Graph graph = rule_.finish(std::move(pairs_), order_, {}, true).graph;
    const Names& names = shape_.rowNames && !byName_ ? rowNames_ : columnNames_;
    const bool named = shape_.rowNames || shape_.header;
    if (named && (!names.coverAll(order_) || (byName_ && !rowNames_.coverAll(order_)))) {
      failAt(0, "each row and column of the matrix needs a name of its own");
    }
    return {graph, named ? withIntegersAsNumbers(names.labels(), control_) : Labels(0),
            warnings_.take()};
  }

 private:
  void skipTitle() {
    if (!rows_.next() || rows_.text().starts_with("sep=")) return;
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
    if (byName_ && !column) failAt(rows_.line(), "no column is called " + shown(name));
    return byName_ ? *column : index;
  }

  void takeRow(const Row& row, Vertex index) {
    const auto first = std::size_t(shape_.rowNames);
    if (widthOf(row) != first + order_) failWidth(row);
    const Vertex v = shape_.rowNames ? vertexOf(row[0], index) : index;
    control_.checkpoint();
    for (Vertex u = 0; u < order_; ++u) {
      if (u == v) continue;
      const auto entry = parseMeasure(row[first + u]);
      if (!entry) failAt(rows_.line(), "expected a number, got " + shown(row[first + u]));
      if (std::isnan(*entry) || (*entry == 0 && !keepsZeros_)) continue;
      if (rule_.admits(*entry, rows_.line())) pairs_.add(v, u);
    }
  }

  const Control& control_;
  const Top& top_;
  Shape shape_;
  Vertex order_;
  Warnings warnings_;
  Lines lines_;
  Rows rows_;
  EdgeRule rule_;
  bool keepsZeros_;  // for the threshold to judge
  EdgeCollector pairs_;
  Names columnNames_, rowNames_;
  bool byName_ = false;
};

GraphFile read(Input& input, const ReadOptions& options) {
  const Clues clues(input, options);
  const Top top(clues, clues.separator());
  if (top.rows.empty()) failAt(0, "the matrix has no rows");
  return MatrixReader(input, options, clues.separator(), top).read();
}

}  // namespace

extern const Format kAdjacencyMatrix{"adjacency-matrix", detect, read};

}  // namespace replique::formats
