// The rows of an edge list, once its dialect is known.
#include <algorithm>
#include <array>

#include "base/pacer.h"
#include "formats/bytes/file_limits.h"
#include "formats/parts/named_edges.h"
#include "formats/parts/spellings.h"
#include "formats/table/dialect.h"
#include "formats/table/header_words.h"
#include "formats/table/rows.h"

namespace replique::formats {
namespace {

// So many rows that fit two counts are no coincidence, even where the ids go past the first.
constexpr std::int64_t kConvincingRows = 16;

// A first row of two integers, held back until the rest shows whether they count it.
struct FirstRow {
  std::int64_t order;
  std::int64_t edges;
  std::uint64_t line;
  bool repeated = false;  // whether it is an edge of the rest, so that it makes no difference
};

// A name that starts like a comment, such as #tag.
bool isTag(std::string_view field) {
  return field.size() > 1 && isComment(field) && !blankLength(field.substr(1));
}

// NetworkX ends a row with the edge's attributes, such as {'weight': 0.5}.
std::optional<std::string_view> weightInDictionary(std::string_view row) {
  constexpr std::string_view kKey = "'weight': ";
  const std::size_t at = row.ends_with('}') ? row.rfind(kKey) : std::string_view::npos;
  if (at == std::string_view::npos) return std::nullopt;
  row.remove_prefix(at + kKey.size());
  return row.substr(0, row.find_first_of(",}"));
}

class TableReader : NamedEdges {
 public:
  TableReader(Input& input, Dialect dialect, const ReadOptions& options)
      : NamedEdges(input, options), dialect_(std::move(dialect)) {
    warnings_ = std::move(dialect_.warnings);
  }

  GraphFile read() && {
    std::string_view line;
    while (count_ == 0 && !first_ && lines_.next(line)) {
      if (lines_.number() > dialect_.skippedLines) takeLine(line);
    }
    // A range that holds nothing sends every line to takeLine.
    const bool plain = dialect_.width == 2 && dialect_.source + dialect_.target == 1;
    lines_.scan(
        {0, dialect_.separator, 1U - plain, plain ? kRightSide - 1 : std::uint64_t{0}},
        [&](auto ends) { takePairs(ends); }, [&](std::string_view text) { takeLine(text); });
    rows_.finish();

    // The file's own count shows that it means each spelling to be a vertex.
    if (dialect_.declared.order == ids_.size()) keepsSpellings_ = true;
    // pandas turns a whole column into decimals, and leaves the other as it was.
    const auto [fewer, more] = std::minmax(decimals_[0], decimals_[1]);
    const bool isRetyped = count_ > 1 && fewer == 0 && more == count_;
    mergeSpellings(dialect_.header == ownHeader(dialect_.separator) && !isRetyped);
    if (first_ && isAnEdge(*first_)) {
      takeIntegers(first_->order, first_->edges, true);
    }
    honourCounts();
    warnOfOtherRows();
    GraphFile file = finish(dialect_.directed);
    file.columns = std::move(dialect_.columns);
    return file;
  }

 private:
  void takePairs(std::span<const std::uint64_t> ends) {
    constexpr std::size_t kAhead = 16;
    const std::size_t source = dialect_.source;
    const bool areEdges = rule_.admits(std::nullopt, lines_.number());
    for (std::size_t i = 0; i < ends.size(); i += 2) {
      if (i + kAhead < ends.size()) {
        ids_.prefetch(ends[i + kAhead]);
        ids_.prefetch(ends[i + kAhead + 1]);
      }
      takeIntegers(std::int64_t(ends[i + source]), std::int64_t(ends[i + 1 - source]), areEdges);
    }
  }

  void takeIntegers(std::int64_t u, std::int64_t v, bool isEdge) {
    if (first_) first_->repeated |= std::minmax(u, v) == std::minmax(first_->order, first_->edges);
    const Vertex from = ids_.vertexOf(u);
    const Vertex to = ids_.vertexOf(dialect_.bipartite ? v + kRightSide : v);
    if (isEdge) pairs_.add(from, to);
    ++count_;
  }

  void takeLine(std::string_view line) {
    if (!rows_.isOpen()) {
      const std::string_view content = trimmed(line);
      if (content.empty() || (isComment(content) && !isRowOfTags(content))) return;
    }
    if (line.size() > kMaxRowBytes) failLimit(lines_.number(), "the row", kMaxRowBytes, "bytes");
    const bool whole = rows_.take(line);
    lines_.takeAllAsLines(!whole);
    if (!whole) return;
    if (rows_.text() == dialect_.header) {
      return warnings_.add("header again", rows_.line(), "a repeat of the header is skipped");
    }
    mendTabs();
    if (rows_.row.size() > 0) takeRow(rows_.row);
  }

  // Numbers may be parted by tabs on some lines and by spaces on others.
  void mendTabs() {
    Row& row = rows_.row;
    if (row.width() > 1 || row.size() == 0 || dialect_.separator != '\t') return;
    const bool numbers = row.split(rows_.text(), ' ') && allDigits(row[0]) && allDigits(row[1]);
    if (!numbers) row.split(rows_.text(), '\t');
  }

  void takeRow(const Row& row) {
    const std::string_view source = row[dialect_.source];
    const std::string_view target = row[dialect_.target];
    if (source.empty() || target.empty()) {
      const bool mayHeadAMatrix = count_ == 0 && row.size() > 3;
      fail("expected the two ends of an edge, got ",
           mayHeadAMatrix ? "; if it heads a matrix, set format to adjacency-matrix (--format)"
                          : "");
    }
    const auto u = plainInteger(source);
    const auto v = plainInteger(target);
    if (dialect_.bipartite && !(u && v && std::min(*u, *v) >= 0 && std::max(*u, *v) < kRightSide)) {
      fail("expected two vertex numbers, got ", "");
    }
    checkWidth(row, u && v);
    const bool isEdge = source == target || admitsWeight(row);
    if (u && v) {
      const bool mayCount =
          dialect_.mayStartWithCounts && count_ == 0 && !first_ && row.size() == 2;
      if (!mayCount) return takeIntegers(*u, *v, isEdge);
      first_ = {*u, *v, rows_.line()};
      return;
    }
    const Vertex known = ids_.size();
    const Vertex from = vertexAt(row, dialect_.source);
    const Vertex to = vertexAt(row, dialect_.target);
    if (isEdge) pairs_.add(from, to);
    noteNodeTable(row, from >= known && to >= known && u && !parseReal(target));
    ++count_;
  }

  bool admitsWeight(const Row& row) {
    std::optional<std::string_view> weight = weightInDictionary(rows_.text());
    if (!weight && dialect_.weight && *dialect_.weight < row.width())
      weight = row[*dialect_.weight];
    if (!weight) return rule_.admits(std::nullopt, rows_.line());
    return rule_.admits(*weight, rows_.line());
  }

  Vertex vertexAt(const Row& row, std::size_t column) {
    std::string_view name = row[column];
    const bool sheet = dialect_.separator == ',' || dialect_.separator == '\t';
    decimals_[std::size_t(column == dialect_.target)] += wholeNumberSpelled(name).has_value();
    if (sheet && name[0] == '\'' && needsApostrophe(name)) name.remove_prefix(1);
    return vertexNamed(name, row.isQuoted(column), rows_.line());
  }

  [[noreturn]] void fail(const std::string& before, const std::string& after) const {
    failAt(rows_.line(), before + shown(trimmed(rows_.text())) + after);
  }

  // A row of another width than the rest may have been split in the wrong places, or be a vertex
  // with its neighbours.
  void checkWidth(const Row& row, bool integers) {
    const bool spaced = dialect_.separator == ' ';
    if (row.size() <= dialect_.width && !(spaced && row.size() < dialect_.width && count_ > 0))
      return;
    bool numbers = true;
    for (std::size_t i = 2; i < row.size(); ++i) numbers &= parseReal(row[i]).has_value();
    const bool list = numbers && std::max(row.size(), dialect_.width) > 3;
    const std::string widths = to_string(dialect_.width) + " fields as in other rows, got " +
                               to_string(row.size()) + " in ";
    const std::string remedy =
        "if each row lists a vertex's neighbours, set format to adjacency-list or metis (--format)";
    if (list || (!integers && !numbers) || (!spaced && !dialect_.header.empty())) {
      fail("expected " + widths,
           "; give one edge to a row, and quote names that hold the separator; or " + remedy);
    }
    if (dialect_.namedColumns || warnings_.has("width")) return;
    warnings_.add(
        "width", rows_.line(),
        "expected " + widths + shown(trimmed(rows_.text())) +
            ". Its first two are read as an edge, as columns (--columns) would confirm; " + remedy);
  }

  // Among names, "#tag,#other" is an edge, and so is a row that starts with a tag that is a vertex.
  bool isRowOfTags(std::string_view comment) {
    for (const char* error : {"#N/A", "#REF!", "#VALUE!", "#NAME?", "#NUM!", "#DIV/0!", "#NULL!"}) {
      if (comment.starts_with(error)) lines_.fail("a spreadsheet's error, in " + shown(comment));
    }
    if (dialect_.numbered || comment.size() > kMaxRowBytes) return false;
    Row& row = rows_.row;
    if (!row.split(comment, dialect_.separator) || row.size() != dialect_.width || !isTag(row[0])) {
      return false;
    }
    const std::string_view other = row[std::max(dialect_.source, dialect_.target)];
    if (namesAnEnd(other) || (count_ == 0 && dialect_.namedColumns && dialect_.header.empty()))
      return false;
    if ((isTag(other) && other[0] == row[0][0] && other[1] != other[0]) || ids_.find(row[0]))
      return true;
    if (markedLine_ == 0) markedLine_ = lines_.number();
    return false;
  }

  // In a table of nodes, each row brings a new number and a new name.
  void noteNodeTable(const Row& row, bool bringsBoth) {
    if (bringsBoth && nodeRows_ == count_) ++nodeRows_;
    const bool unquoted = !row.isQuoted(dialect_.source) && !row.isQuoted(dialect_.target);
    if (count_ > 0 && unquoted && namesAnEnd(row[dialect_.source]) &&
        namesAnEnd(row[dialect_.target])) {
      warnings_.add("tables", rows_.line(),
                    shown(rows_.text()) +
                        " looks like the header of a second table, but all rows are " +
                        "read as edges; give the edges a file of their own");
    }
  }

  // Whether the first row is an edge, given the rows after it and their ids. If not, its counts are
  // the declared ones. Fails where it may be either.
  bool isAnEdge(const FirstRow& first) {
    const auto [order, edges, line, repeated] = first;
    const std::string row = shown(to_string(order) + " " + to_string(edges));
    const auto rows = std::int64_t(count_);
    const auto known = std::int64_t(ids_.size());
    const std::int64_t highest = ids_.highest();
    const bool fitsIds = order > known && highest <= order && !ids_.labels().hasNames();
    const bool countsVertices = rows > 0 && (order == known || fitsIds);
    const bool countsEdges =
        edges == rows || (rows >= 4 && (edges == 2 * rows || 2 * edges == rows));
    const bool harmless = repeated || (order == edges && ids_.find(order));
    if (dialect_.declared.edges == count_ + 1 || harmless || !countsVertices) return true;

    if (countsEdges && rows >= 3 &&
        (highest <= order ? edges > highest : rows >= kConvincingRows)) {
      dialect_.declared = {order, edges, line};
      warnings_.add(
          "header", line,
          row + " is taken for the numbers of vertices and edges; " + std::string(kHeaderRemedy));
      return false;
    }
    if (order == rows && rows >= kConvincingRows && edges >= rows) {
      failAt(line, row +
                       " may be an edge, or the header of a METIS file, which has a row for each " +
                       "vertex; set format to metis (--format), or header to false (--no-header)");
    }
    const bool beyondTheIds = rows >= 3 && edges > std::max(order, highest) + 1 &&
                              order <= std::max(known, 2 * highest) &&
                              double(edges) <= double(order) * double(order);
    if (!countsEdges && !beyondTheIds) return true;
    failAt(line, row + " may be an edge, or the numbers of vertices and edges" +
                     (countsEdges ? "" : " of a file that has " + to_string(rows) + " edges") +
                     "; " + std::string(kHeaderRemedy));
  }

  // Adds the vertices that are declared but in no edge, where it is plain which those are. Warns of
  // counts that do not fit.
  void honourCounts() {
    const auto& [order, edges, line] = dialect_.declared;
    if (count_ == 0 && !dialect_.namedColumns && order != 0U && edges != 0U) {
      failAt(0, "the input holds no edges");
    }
    if (count_ == 0 && !order) warnings_.add("empty", 0, "there are no rows below the header");
    if (edges > count_ && edges != 2 * count_) {
      return warnings_.add("edge count", line,
                           "the file declares " + to_string(edges.value_or(0)) +
                               " edges, but has " + to_string(count_) + "; it may be cut off");
    }
    if (!order || *order == ids_.size()) return;
    // One count alone may be that of the edges.
    const bool countsRows = !edges && *order == count_;
    if (*order > ids_.size() && !countsRows && addIsolated()) return;
    warnings_.add("order", line,
                  "the file declares " + to_string(*order) + " vertices, but its edges have " +
                      to_string(ids_.size()) + ", and those are the graph");
  }

  // The ids are a run from 1, or from 0 if that occurs. A bipartite file has one for each side.
  bool addIsolated() {
    const std::uint64_t order = *dialect_.declared.order;
    const std::uint64_t left = dialect_.leftOrder.value_or(order);
    const std::int64_t first = ids_.find(0) ? 0 : 1;
    const std::pair<std::int64_t, std::uint64_t> runs[] = {{first, left},
                                                           {kRightSide + 1, order - left}};
    for (const double id : ids_.labels().numbers()) {
      const auto holds = [&](auto run) { return id >= run.first && id - run.first < run.second; };
      if (std::ranges::none_of(runs, holds)) return false;
    }

    requireBacking(declaredOrder(order, dialect_.declared.line), input_);
    Pacer pacer(control_);
    for (const auto& [start, count] : runs) {
      for (std::uint64_t i = 0; i < count; ++i) {
        pacer.spend(1);
        ids_.vertexOf(start + std::int64_t(i));
      }
    }
    return true;
  }

  void warnOfOtherRows() {
    if (words_ > 0 && markedLine_ > 0) {
      warnings_.add("marked", markedLine_,
                    "this is skipped as a comment; if it is an edge, quote its first name");
    }
    if (nodeRows_ >= 2 && nodeRows_ < count_ && ids_.size() <= 2 * nodeRows_ + 2 &&
        words_ <= nodeRows_ + 2) {
      warnings_.add("tables", 0,
                    "the first " + to_string(nodeRows_) +
                        " rows are read as edges, but do not look it; " +
                        std::string(kNodeTableRemedy));
    }
  }

  Dialect dialect_;
  Rows rows_{lines_, dialect_.separator, warnings_};
  std::uint64_t count_ = 0;                  // of the rows
  std::array<std::uint64_t, 2> decimals_{};  // how many sources and targets are such as 2.0
  std::optional<FirstRow> first_;
  std::uint64_t nodeRows_ = 0;  // the first so many
  std::uint64_t markedLine_ = 0;
};

}  // namespace

GraphFile readTable(Input& input, Dialect dialect, const ReadOptions& options) {
  return TableReader(input, std::move(dialect), options).read();
}

}  // namespace replique::formats
