// Edge lists: SNAP, CSV, TSV and their relations.
#include <algorithm>
#include <cmath>
#include <map>

#include "base/error.h"
#include "formats/dialect.h"
#include "formats/edge_collector.h"
#include "formats/file_limits.h"
#include "formats/id_table.h"
#include "formats/row.h"
#include "formats/text.h"

namespace replique::formats {
namespace {

using std::to_string;

// A first row of two integers, held back until the rest shows whether they count it.
struct FirstRow {
  std::int64_t order;
  std::int64_t edges;
  std::uint64_t line;
  bool repeated = false;  // whether it is an edge of the rest, so that it makes no difference

  void compare(std::int64_t u, std::int64_t v) {
    repeated |= (u == order && v == edges) || (v == order && u == edges);
  }
};

class EdgeListReader {
 public:
  EdgeListReader(Input& input, std::optional<bool> header)
      : control_(input.control()),
        lines_(input),
        dialect_(judgeDialect(Sample(input), header, warnings_)),
        ids_(input.control()),
        edges_(input.control()) {}

  GraphFile read() {
    std::string_view line;
    while (!rows_ && !first_ && lines_.next(line)) {
      if (lines_.number() > dialect_.skippedLines) takeRow(line);
    }
    // A range that holds nothing sends every line to takeRow.
    const bool plain = dialect_.width == 2 && dialect_.source + dialect_.target == 1;
    lines_.scan(
        {0, dialect_.separator, 1U - plain, plain ? kMaxExactInteger : 0},
        [&](auto ends) { takePairs(ends); }, [&](std::string_view text) { takeRow(text); });
    if (first_) settleFirstRow(*first_);
    checkCounts();
    checkNames();
    checkSpelling();
    auto [labels, renumbered] = std::move(ids_).finish();
    return {std::move(edges_).finish(renumbered), std::move(labels), Format::EdgeList,
            warnings_.take()};
  }

 private:
  void takePairs(std::span<const std::uint64_t> ends) {
    constexpr std::size_t kAhead = 16;
    for (std::size_t i = 0; i < ends.size(); i += 2) {
      if (i + kAhead < ends.size()) {
        ids_.prefetch(ends[i + kAhead]);
        ids_.prefetch(ends[i + kAhead + 1]);
      }
      takeIntegers(std::int64_t(ends[i]), std::int64_t(ends[i + 1]));
    }
  }

  void takeIntegers(std::int64_t u, std::int64_t v) {
    if (first_) first_->compare(u, v);
    const Vertex from = ids_.vertexOf(u);
    edges_.add(from, ids_.vertexOf(v));
    ++rows_;
  }

  void takeRow(std::string_view line) {
    const std::string_view content = trimmed(line);
    if (content.empty()) return;
    if (isComment(content)) return noteComment(content);
    if (line.size() > kMaxRowBytes) {
      const std::string message = "the row is past the limit of " + to_string(kMaxRowBytes);
      throw Error(ErrorCode::LimitExceeded, atLine(lines_.number(), message + " bytes"),
                  lines_.number());
    }
    if (line == dialect_.header) {
      return warnings_.add("header again", lines_.number(), "a repeat of the header is skipped");
    }
    split(line);
    if (!row_.size()) return;
    const std::string_view source = row_[dialect_.source];
    const std::string_view target = row_[dialect_.target];
    if (source.empty() || target.empty()) {
      lines_.fail("expected the two ends of an edge, got " + shown(content));
    }
    const auto u = plainInteger(source);
    const auto v = plainInteger(target);
    checkWidth(u && v, content);
    if (!u || !v) {
      const Vertex from = u ? ids_.vertexOf(*u) : vertexNamed(source);
      edges_.add(from, v ? ids_.vertexOf(*v) : vertexNamed(target));
      ++rows_;
    } else if (dialect_.mayStartWithCounts && !rows_ && !first_ && row_.size() == 2) {
      first_ = {*u, *v, lines_.number()};
    } else {
      takeIntegers(*u, *v);
    }
  }

  void split(std::string_view line) {
    if (!row_.split(line, dialect_.separator)) {
      lines_.fail("a quotation is not closed where its field ends, in " + shown(line));
    }
    if (row_.width() > 1 || !row_.size() || dialect_.separator != '\t') return;
    // Numbers may be parted by tabs on some lines and by spaces on others.
    if (!row_.split(line, ' ') || !allDigits(row_[0]) || !allDigits(row_[1]))
      row_.split(line, '\t');
  }

  // A row of another width than the rest may have been split in the wrong places.
  void checkWidth(bool integers, std::string_view line) {
    const bool spaced = dialect_.separator == ' ';
    if (row_.size() > dialect_.width || (spaced && row_.size() < dialect_.width && rows_)) {
      bool numbers = true;
      for (std::size_t i = 2; i < row_.size(); ++i) numbers &= parseReal(row_[i]).has_value();
      const bool list = numbers && std::max(row_.size(), dialect_.width) > 3;
      if (list || (!integers && !numbers) || (!spaced && !dialect_.header.empty())) {
        lines_.fail("expected " + to_string(dialect_.width) + " fields as in other rows, got " +
                    to_string(row_.size()) + " in " + shown(line) +
                    "; give one edge to a row, and quote names that hold the separator");
      }
    }
    if (row_.size() == 2 || dialect_.namedColumns || warnings_.has("columns")) return;
    std::size_t filled = 0;
    for (std::size_t i = 0; i < row_.size(); ++i) filled += !row_[i].empty();
    if (filled > 2) {
      warnings_.add("columns", lines_.number(),
                    "columns " + to_string(dialect_.source + 1) + " and " +
                        to_string(dialect_.target + 1) + " are the edge; the others are ignored");
    }
  }

  Vertex vertexNamed(std::string_view name) {
    const bool sheet = dialect_.separator == ',' || dialect_.separator == '\t';
    if (sheet && name[0] == '\'' && needsApostrophe(name)) name.remove_prefix(1);
    if (const auto id = plainInteger(name)) return ids_.vertexOf(*id);
    const Vertex known = ids_.size();
    const Vertex vertex = ids_.vertexOf(name);
    if (vertex < known) return vertex;
    if (name.find('\0') != std::string_view::npos) lines_.fail("binary data in " + shown(name));
    if (!isUtf8(name)) {
      lines_.fail(shown(name) + " is not UTF-8; save the file as UTF-8 or UTF-16");
    }
    if (!allDigits(name) && words_++ == 0) firstWord_ = {vertex, lines_.number()};
    return vertex;
  }

  // Among names, "#tag #other" may be meant as an edge.
  void noteComment(std::string_view comment) {
    for (const char* error : {"#N/A", "#REF!", "#VALUE!", "#NAME?", "#NUM!", "#DIV/0!", "#NULL!"}) {
      if (comment.starts_with(error)) lines_.fail("a spreadsheet's error, in " + shown(comment));
    }
    if (markedLine_ || comment.size() < 2 || comment.size() > kMaxRowBytes) return;
    if (row_.split(comment, dialect_.separator) && row_.size() == dialect_.width &&
        row_[0].size() > 1 && !blankLength(comment.substr(1))) {
      markedLine_ = lines_.number();
    }
  }

  void settleFirstRow(const FirstRow& first) {
    const auto [order, edges, line, repeated] = first;
    const std::string row = shown(to_string(order) + " " + to_string(edges));
    const auto rows = std::int64_t(rows_);
    const auto known = std::int64_t(ids_.size());
    const std::int64_t highest = ids_.highest();
    const bool declared = dialect_.declared.edges == rows_ + 1;
    const bool countsVertices =
        rows &&
        (order == known || (order > known && highest <= order && !ids_.labels().hasNames()));
    const bool countsEdges =
        edges == rows || (rows >= 4 && (edges == 2 * rows || 2 * edges == rows));
    const bool harmless = repeated || (order == edges && ids_.find(order));
    if (declared || harmless || !countsVertices) return takeIntegers(order, edges);

    if (countsEdges && rows >= 3 && (highest <= order ? edges > highest : rows >= 16)) {
      dialect_.declared = {order, edges, line};
      return warnings_.add(
          "header", line,
          row + " is taken for the numbers of vertices and edges; " + std::string(kHeaderRemedy));
    }
    const bool beyondTheIds = rows >= 3 && edges > std::max(order, highest) + 1 &&
                              order <= std::max(known, 2 * highest) &&
                              double(edges) <= double(order) * double(order);
    if (!countsEdges && !beyondTheIds) return takeIntegers(order, edges);
    failAt(line, row + " may be an edge, or the numbers of vertices and edges" +
                     (countsEdges ? "" : " of a file that has " + to_string(rows) + " edges") +
                     "; " + std::string(kHeaderRemedy));
  }

  void checkCounts() {
    const auto& [order, edges, line] = dialect_.declared;
    if (!rows_ && !dialect_.namedColumns && order != 0U) failAt(0, "the input holds no edges");
    if (!rows_ && !order) warnings_.add("empty", 0, "there are no rows below the header");
    if (edges > rows_ && edges != 2 * rows_) {
      warnings_.add("edge count", line,
                    "the file declares " + to_string(edges.value_or(0)) + " edges, but has " +
                        to_string(rows_) + "; it may be cut off");
    } else if (order && *order != ids_.size()) {
      warnings_.add("order", line,
                    "the file declares " + to_string(*order) + " vertices, but its edges have " +
                        to_string(ids_.size()) + ", and those are the graph");
    }
  }

  // Signs that a name is a number gone wrong, or no vertex at all.
  void checkNames() {
    const Labels& labels = ids_.labels();
    if (!labels.hasNames()) return;
    if (words_ && 2 * words_ < ids_.size()) {
      warnings_.add("word", firstWord_.second,
                    shown(labels.name(firstWord_.first)) +
                        " is read as a vertex, though most of the others are integers");
    }
    if (words_ && markedLine_) {
      warnings_.add("marked", markedLine_,
                    "this is skipped as a comment; if it is an edge, quote its first name");
    }
    for (Vertex v = 0; v < ids_.size() && !warnings_.has("twice"); ++v) {
      if (v % 4096 == 0) control_.checkpoint();
      const double value = labels.isName(v) ? parseReal(labels.name(v)).value_or(0.5) : 0.5;
      if (std::abs(value) < 1e15 && value == std::floor(value) && ids_.find(std::int64_t(value))) {
        warnings_.add(
            "twice", 0,
            shown(labels.name(v)) + " and " + realText(value) + " are different vertices");
      }
    }
  }

  // Slips of typing, which only a list of modest size is likely to have.
  void checkSpelling() {
    const Labels& labels = ids_.labels();
    if (!words_ || ids_.size() > 10'000) return;
    std::map<std::string, std::string_view> seen;
    for (Vertex v = 0; v < ids_.size(); ++v) {
      if (!labels.isName(v) || labels.name(v).size() > 256) continue;
      std::string folded(labels.name(v));
      std::transform(folded.begin(), folded.end(), folded.begin(), lowered);
      if (folded.ends_with('.')) folded.pop_back();
      const auto [other, fresh] = seen.emplace(folded, labels.name(v));
      if (!fresh)
        return warnings_.add(
            "twice", 0,
            shown(other->second) + " and " + shown(labels.name(v)) + " are different vertices");
    }
  }

  const Control& control_;
  Lines lines_;
  Warnings warnings_;
  Dialect dialect_;
  IdTable ids_;
  EdgeCollector edges_;
  Row row_;
  std::uint64_t rows_ = 0;
  std::optional<FirstRow> first_;
  std::uint64_t words_ = 0;                     // ids that are not integers of any length
  std::pair<Vertex, std::uint64_t> firstWord_;  // and its line
  std::uint64_t markedLine_ = 0;
};

}  // namespace

GraphFile readEdgeList(Input& input, std::optional<bool> header) {
  return EdgeListReader(input, header).read();
}

}  // namespace replique::formats
