#include "formats/table/dialect.h"

#include <algorithm>

#include "base/error.h"
#include "formats/table/columns.h"
#include "formats/table/header_words.h"
#include "formats/table/preamble.h"
#include "formats/table/row.h"

namespace replique::formats {
namespace {

// Until its last step, it knows columns by their places in the sampled table.
class Judge {
 public:
  Judge(const Clues& clues, Warnings& warnings)
      : clues_(clues),
        options_(clues.options),
        warnings_(warnings),
        table_(splitSample(clues, clues.separator())) {
    dialect_.separator = clues.separator();
    dialect_.declared = clues.declared;
  }

  Dialect judge() && {
    const bool endsAreKnown = bringEndsToFront();
    readHeader();
    dialect_.width = std::max(dialect_.width, usualWidth(rows_));
    if (endsAreKnown) setEnds(0, 1);
    if (!options_.columns.empty() && !endsAreKnown) {
      setEnds(placeOf(options_.columns[0]), placeOf(options_.columns[1]));
    }
    const std::size_t source = dialect_.source;
    const std::size_t target = dialect_.target;
    dialect_.numbered =
        !rows_.empty() && rows_.back().isNumber(source) && rows_.back().isNumber(target);
    dialect_.weight = options_.columns.size() > 2
                          ? placeOf(options_.columns[2])
                          : weightColumn(rows_, header_ ? &*header_ : nullptr, source, target);
    if (!dialect_.namedColumns) warnOfEnds();

    dialect_.source = table_.inFile(source);
    dialect_.target = table_.inFile(target);
    if (dialect_.weight) dialect_.weight = table_.inFile(*dialect_.weight);
    dialect_.width += table_.emptyColumns;
    return std::move(dialect_);
  }

 private:
  static bool isName(const Column& column) { return std::holds_alternative<std::string>(column); }

  void setEnds(std::size_t source, std::size_t target) {
    if (source == target) refuse("expected two different columns");
    dialect_.source = source;
    dialect_.target = target;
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

  // The rows above the edges are told by their first two fields, so those had better be the ends.
  bool bringEndsToFront() {
    const std::vector<Column>& columns = options_.columns;
    if (!columns.empty()) {
      if (isName(columns[0]) || isName(columns[1])) return false;
      table_.bringToFront(placeOf(columns[0]), placeOf(columns[1]));
      return true;
    }
    const Table rows = table_.rows;
    if (rows.empty() || sourceAndTarget(rows[0])) return false;
    if (!hasRelationColumn(rows) && !hasRelationColumn(rows.subspan(1))) return false;
    const auto sameRelation = [&](const Cells& row) { return row[1] == rows[0][1]; };
    hasHeader_ =
        rows.size() > 2 && rows[0].fields.size() > 2 && countRows(rows, sameRelation) == 1 &&
        countRows(rows, [&](const Cells& row) { return row[1] == rows[1][1]; }) + 1 == rows.size();
    table_.bringToFront(0, 2);
    return true;
  }

  void readHeader() {
    rows_ = table_.rows;
    const bool byName = std::ranges::any_of(options_.columns, isName);
    const bool commented = takeCommentedHeader();
    if (options_.header == false) return;
    Preamble preamble(rows_, dialect_, warnings_);
    rows_ = preamble.read(!commented && (options_.header || hasHeader_ || byName));
    if (preamble.header()) header_ = preamble.header();
  }

  // The last comment above the rows, if it has a field for each column and names the ends.
  bool takeCommentedHeader() {
    if (clues_.comments.empty() || rows_.empty()) return false;
    const Sample::Line& comment = clues_.comments.back();
    std::string_view text = comment.text;
    text.remove_prefix(std::min(text.find_first_not_of("#% "), text.size()));
    Row row;
    if (!row.split(text, dialect_.separator)) return false;
    if (row.width() != usualWidth(rows_) + table_.emptyColumns) return false;
    Cells cells{{}, row.width(), &comment, comment.number};
    for (const std::size_t column : table_.columns) cells.fields.emplace_back(row[column]);

    const auto isLacking = [&](const Column& column) {
      return isName(column) && !cells.find(std::get<std::string>(column));
    };
    if (std::ranges::any_of(options_.columns, isLacking)) return false;
    if (std::ranges::none_of(options_.columns, isName)) {
      const Columns ends = sourceAndTarget(cells) ? sourceAndTarget(cells) : twins(cells);
      // Between spaces, any remark of so many words would pass.
      if (!ends || (dialect_.separator == ' ' && ends->first + ends->second != 1)) return false;
      if (options_.header) return false;
      // The order of the ends is the order of the vertices, which a remark does not change.
      setEnds(std::min(ends->first, ends->second), std::max(ends->first, ends->second));
    }
    header_ = std::move(cells);
    return true;
  }

  void warnOfEnds() {
    const auto doubt = doubtAboutEnds(rows_, dialect_.source, dialect_.target, table_);
    if (!doubt) return;
    warnings_.add("columns", rows_[0].line->number,
                  "columns " + std::to_string(table_.inFile(dialect_.source) + 1) + " and " +
                      std::to_string(table_.inFile(dialect_.target) + 1) +
                      " are read as the edge, but " + *doubt +
                      "; set columns (--columns) to the two that are its ends");
  }

  const Clues& clues_;
  const ReadOptions& options_;
  Warnings& warnings_;
  SampledTable table_;
  Dialect dialect_;
  Table rows_;
  std::optional<Cells> header_;
  bool hasHeader_ = false;
};

}  // namespace

Dialect judgeDialect(const Clues& clues, Warnings& warnings) {
  return Judge(clues, warnings).judge();
}

}  // namespace replique::formats
