#include "formats/table/dialect.h"

#include <algorithm>
#include <functional>

#include "base/error.h"
#include "formats/parts/edge_rule.h"
#include "formats/table/columns.h"
#include "formats/table/header_words.h"
#include "formats/table/row.h"

namespace replique::formats {
namespace {

constexpr std::size_t kMostLeadingRows = 8;

// pandas calls unnamed columns 0 and 1, with or without its index before them.
bool isNumberedByPandas(const Cells& row, Table rest) {
  if (row[0].empty()) return row[1] == "0" && row[2] == "1";
  const auto hasNumber = [](const Cells& other) { return other.isNumber(0) || other.isNumber(1); };
  return row[0] == "0" && row[1] == "1" && rest.size() >= 2 && countRows(rest, hasNumber) == 0;
}

// Whether a word stands above a column of numbers, past the two ends.
bool namesAMeasure(const Cells& row, Table rest) {
  if (rest.size() < 2 || row.isNumber(0) || row.isNumber(1)) return false;
  for (std::size_t i = 2; i < row.fields.size(); ++i) {
    const auto hasNumber = [&](const Cells& other) { return other.isNumber(i); };
    if (!parseMeasure(row[i]) && countRows(rest, hasNumber) == rest.size()) return true;
  }
  return false;
}

// The median, and at least 2.
std::size_t usualWidth(Table rows) {
  std::vector<std::size_t> widths;
  for (const Cells& row : rows) widths.push_back(row.width);
  std::sort(widths.begin(), widths.end());
  return widths.empty() ? 2 : std::max<std::size_t>(2, widths[(widths.size() - 1) / 2]);
}

// Whether neither name at the start of the first row comes again.
bool startsWithStrangers(Table rows) {
  const auto recurs = [&](std::size_t i) {
    const auto has = [&](const Cells& row) { return rows[0][i] == row[0] || rows[0][i] == row[1]; };
    return !rows[0].isNumber(i) && !rows[0][i].empty() && countRows(rows.subspan(1), has) > 0;
  };
  return !recurs(0) && !recurs(1);
}

// Until its last step, it knows columns by their places in the sampled table.
class Judge {
 public:
  explicit Judge(const Clues& clues) : clues_(clues) {
    dialect_.separator = clues.separator();
    dialect_.declared = clues.declared;
  }

  Dialect judge() && {
    const bool endsAreKnown = bringEndsToFront();
    readHeader();
    dialect_.width = std::max(dialect_.width, usualWidth(rows_));
    if (endsAreKnown) {
      setEnds({0, 1});
    } else if (!options_.columns.empty()) {
      setEnds({placeOf(options_.columns[0]), placeOf(options_.columns[1])});
    } else {
      judgeEnds();
    }
    const auto [source, target] = ends();
    dialect_.numbered =
        !rows_.empty() && rows_.back().isNumber(source) && rows_.back().isNumber(target);
    const auto weight = options_.columns.size() > 2
                            ? placeOf(options_.columns[2])
                            : weightColumn(rows_, header_ ? &*header_ : nullptr, ends());
    dialect_.columns = {nameOf(source), nameOf(target)};
    if (weight) {
      dialect_.columns.push_back(nameOf(*weight));
      dialect_.weight = table_.inFile(*weight);
    }
    dialect_.source = table_.inFile(source);
    dialect_.target = table_.inFile(target);
    dialect_.width += table_.emptyColumns;
    return std::move(dialect_);
  }

 private:
  static bool isName(const Column& column) { return std::holds_alternative<std::string>(column); }

  Ends ends() const { return {dialect_.source, dialect_.target}; }
  void setEnds(Ends ends) {
    if (ends.first == ends.second) refuse("expected two different columns");
    std::tie(dialect_.source, dialect_.target) = ends;
    dialect_.namedColumns = true;
  }

  [[noreturn]] static void refuse(const std::string& reason) {
    throw Error(ErrorCode::InvalidOption, "columns: " + reason);
  }

  std::size_t placeOf(const Column& column) const {
    if (const auto* index = std::get_if<std::size_t>(&column)) {
      const auto found = std::ranges::find(table_.columns, *index);
      if (found != table_.columns.end()) return std::size_t(found - table_.columns.begin());
      refuse("the first rows have nothing in column " + std::to_string(*index + 1) +
             ", counting from 1");
    }
    const auto& name = std::get<std::string>(column);
    if (const auto place = header_ ? header_->find(name) : std::nullopt) return *place;
    refuse("no column is called " + shown(name) +
           (header_ ? " in the header " + shown(header_->line->text) : ", as there is no header"));
  }

  Column nameOf(std::size_t place) const {
    const std::string name(header_ ? (*header_)[place] : "");
    return name.empty() || allDigits(name) ? Column(table_.inFile(place)) : name;
  }

  std::string described(Ends ends) const {
    const auto text = [&](std::size_t place) {
      return isName(nameOf(place)) ? shown((*header_)[place])
                                   : std::to_string(table_.inFile(place) + 1);
    };
    return "columns " + text(ends.first) + " and " + text(ends.second);
  }

  // The rows above the edges are told by their first two fields, so those had better be the ends.
  bool bringEndsToFront() {
    const std::vector<Column>& columns = options_.columns;
    if (!columns.empty()) {
      if (isName(columns[0]) || isName(columns[1])) return false;
      table_.bringToFront(placeOf(columns[0]), placeOf(columns[1]));
      return true;
    }
    const Table rows = table_.rows;
    if (rows.empty()) return false;
    const Cells top = lastComment().value_or(rows[0]);
    if (sourceAndTarget(rows[0]) || twins(top).size() > 1) return false;
    if (!hasRelationColumn(rows) && !hasRelationColumn(rows.subspan(1))) return false;
    const auto isUsual = [&](const Cells& row) { return row[1] == rows.back()[1]; };
    const bool startsOddly = rows.size() > 2 && rows[0].fields.size() > 2 && !isUsual(rows[0]) &&
                             countRows(rows, isUsual) + 1 == rows.size();
    table_.bringToFront(0, 2);
    hasHeader_ = startsOddly && startsWithStrangers(rows);
    return true;
  }

  // Takes the rows that come before the edges, from the top: titles, counts and a header.
  void readHeader() {
    rows_ = table_.rows;
    const bool byName = std::ranges::any_of(options_.columns, isName);
    if (const auto comment = lastComment(); comment && isHeader(*comment)) header_ = comment;
    if (options_.header == false) return;
    const bool hasHeader = !header_ && (options_.header || hasHeader_ || byName);
    for (std::size_t i = 0; i < kMostLeadingRows && !rows_.empty(); ++i) {
      if (!takeLeadingRow(hasHeader)) break;
    }
    if (hasHeader && dialect_.header.empty() && !counted_ && !rows_.empty()) takeHeader();
    dialect_.mayStartWithCounts = !hasHeader && dialect_.header.empty() && !counted_;
  }

  // This and the next two return whether another such row may follow.
  bool takeLeadingRow(bool hasHeader) {
    const Cells& row = rows_[0];
    const Table rest = rows_.subspan(1);
    const std::uint64_t line = row.line->number;
    const std::string text = shown(trimmed(row.line->text));
    if (dialect_.declared.line && !counted_) {
      // After SNAP's comment the edges begin at once, whatever they look like.
      if (sourceAndTarget(row) && row.line->text.find('"') == std::string_view::npos) takeHeader();
      return false;
    }
    if (sourceAndTarget(row)) return takeHeader();
    if (row.fields.size() == 1 && allDigits(row[0])) return !rest.empty() && takeCount();
    if (isNumberedByPandas(row, rest)) return takeHeader();
    if (rest.empty() || row.isNumeric() || !startsWithStrangers(rows_)) return false;

    const Table near = rest.first(std::min(rest.size(), kMostLeadingRows));
    const Table body = {std::find_if(near.begin(), near.end() - 1, std::mem_fn(&Cells::isNumeric)),
                        rest.end()};
    const bool numbered = 10 * countRows(body, std::mem_fn(&Cells::isNumeric)) > 9 * body.size() &&
                          body.size() >= rest.size() - body.size();
    const bool fits = row.fields.size() >= 2 && (row.width <= usualWidth(rest) || row.isNumber(2));
    if (!fits || sourceAndTarget(rest[0]) || (numbered && body.size() < rest.size())) {
      if (row.fields.size() == 1 && countRows(rest, [](auto& r) { return !r[1].empty(); }) == 0) {
        return false;
      }
      if (!isComment(row[0]) && !row[0].starts_with("sep=")) {
        dialect_.warnings.add("title", line, text + " is taken for a title, and skipped");
      }
      skipRow();
      return true;
    }
    if (hasHeader) return false;
    if (row[0].empty() && !row.isNumber(1)) return takeHeader();
    if (numbered && (row.isNumber(0) || row.isNumber(1) || row[0].empty())) {
      const bool endsATable = dialect_.skippedLines > 0 && row.isNumber(0);
      failAt(line, text + " is not like the rows below it; " +
                       std::string(endsATable ? kNodeTableRemedy : kHeaderRemedy));
    }
    if (namesAMeasure(row, rest)) return takeHeader();
    if (numbered || soundsLikeHeader(row, rest)) {
      if (!numbered || twins(row).empty()) doubt(text + " is taken for a header");
      return takeHeader();
    }
    const bool wordy = std::none_of(row[0].begin(), row[0].end(), isDigit);
    if (wordy && rest.size() >= 3) doubt(text + " is read as an edge");
    return false;
  }

  // The number of vertices and then of edges, each on a line of its own.
  bool takeCount() {
    Declared& declared = dialect_.declared;
    if (declared.edges) return false;
    (counted_ ? declared.edges : declared.order) = parseCount(rows_[0][0]);
    if (!std::exchange(counted_, true)) declared.line = rows_[0].line->number;
    skipRow();
    return true;
  }

  bool takeHeader() {
    const Cells& row = rows_[0];
    // R puts the name of the row first, and leaves that column out of the header.
    const std::size_t shift = rows_.size() > 1 && rows_[1].width == row.width + 1 &&
                              rows_[1].line->text.starts_with("\"1\"") &&
                              (rows_.size() == 2 || rows_[2][0] == "2");
    const bool indexed = (row[0].empty() || namesAnIndex(row[0])) && row.fields.size() > 2;
    dialect_.source = shift + indexed;
    dialect_.target = dialect_.source + 1;
    dialect_.width = std::max<std::size_t>(2, row.width + shift);
    if (!row.isNumeric()) dialect_.header = row.line->text;
    header_ = row;
    header_->fields.insert(header_->fields.begin(), shift, "");
    counted_ = true;
    skipRow();
    return false;
  }

  void skipRow() {
    dialect_.skippedLines = rows_[0].lastLine;
    rows_ = rows_.subspan(1);
  }

  void doubt(const std::string& judgement) {
    dialect_.warnings.add("header", rows_[0].line->number,
                          judgement + "; " + std::string(kHeaderRemedy));
  }

  // The last comment above the rows, if it has a field for each column.
  std::optional<Cells> lastComment() const {
    if (clues_.comments.empty() || table_.rows.empty()) return std::nullopt;
    const Sample::Line& comment = clues_.comments.back();
    std::string_view text = comment.text;
    text.remove_prefix(std::min(text.find_first_not_of("#% "), text.size()));
    Row row;
    const std::size_t width = usualWidth(table_.rows) + table_.emptyColumns;
    if (!row.split(text, dialect_.separator) || row.width() != width) return std::nullopt;
    Cells cells{{}, width, &comment, comment.number};
    for (const std::size_t column : table_.columns) cells.fields.emplace_back(row[column]);
    return cells;
  }

  bool isHeader(const Cells& comment) const {
    const auto isLacking = [&](const Column& column) {
      return isName(column) && !comment.find(std::get<std::string>(column));
    };
    if (std::ranges::any_of(options_.columns, isName))
      return std::ranges::none_of(options_.columns, isLacking);
    const std::vector<Ends> pairs = endsByHeader(rows_, comment, ends());
    // Between spaces, any remark of so many words would pass.
    return !pairs.empty() && !options_.header &&
           (dialect_.separator != ' ' || pairs[0].first + pairs[0].second == 1);
  }

  void judgeEnds() {
    std::vector<Ends> pairs;
    if (header_) pairs = endsByHeader(rows_, *header_, ends());
    // The order of the ends is the order of the vertices, which a remark does not change.
    const bool isRemark = header_ && dialect_.header.empty();
    if (!pairs.empty())
      setEnds(isRemark ? Ends(std::minmax(pairs[0].first, pairs[0].second)) : pairs[0]);
    if (rows_.empty() || (pairs.size() == 1 && sourceAndTarget(*header_))) return;

    const std::uint64_t line = rows_[0].line->number;
    std::string remedy = "; set columns (--columns) to the two that are an edge's ends";
    const bool isSquare = dialect_.width == rows_.size() || dialect_.width == rows_.size() + 1;
    if (isSquare && rows_.size() > 2 && rows_[0].isNumber(dialect_.target))
      remedy += ", or if the table is a matrix, format to adjacency-matrix (--format)";
    const auto warn = [&](const std::string& rival) {
      dialect_.warnings.add("columns", line,
                            described(ends()) + " are read as the edge, but " + rival + remedy);
    };
    if (pairs.empty() && crossesTwoKinds(rows_, false)) {
      const std::string mixed = "the rows and the columns seem to name different things";
      if (header_ && crossesTwoKinds(rows_, true))
        failAt(line, mixed + ", so this is no graph" + remedy);
      return warn(mixed);
    }
    const auto other = pairs.size() > 1 ? pairs[1] : otherEnds(rows_, ends());
    // Twins belong together, so only a pair that has neither is their rival.
    const bool partsTwins = other && pairs.size() == 1 &&
                            (other->first == dialect_.source || other->first == dialect_.target);
    if (other && !partsTwins) warn(described(*other) + " would do too");
  }

  const Clues& clues_;
  const ReadOptions& options_ = clues_.options;
  SampledTable table_ = splitSample(clues_, clues_.separator());
  Dialect dialect_;
  Table rows_;                   // those that are left
  std::optional<Cells> header_;  // with a field for each column of the rows
  bool hasHeader_ = false;
  bool counted_ = false;
};

}  // namespace

Dialect judgeDialect(const Clues& clues) { return Judge(clues).judge(); }

}  // namespace replique::formats
