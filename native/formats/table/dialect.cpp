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

  void readHeader() {
    rows_ = table_.rows;
    const bool byName = std::ranges::any_of(options_.columns, isName);
    if (const auto comment = lastComment(); comment && isHeader(*comment)) header_ = comment;
    if (options_.header == false) return;
    Preamble preamble(rows_, dialect_, warnings_);
    rows_ = preamble.read(!header_ && (options_.header || hasHeader_ || byName));
    if (preamble.header()) header_ = preamble.header();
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
    const std::string remedy = "; set columns (--columns) to the two that are an edge's ends";
    const auto warn = [&](const std::string& doubt) {
      warnings_.add("columns", line,
                    described(ends()) + " are read as the edge, but " + doubt + remedy);
    };
    if (pairs.empty() && crossesTwoKinds(rows_, false)) {
      const std::string doubt = "the rows and the columns seem to name different things";
      if (header_ && crossesTwoKinds(rows_, true))
        failAt(line, doubt + ", so this is no graph" + remedy);
      return warn(doubt);
    }
    const auto other = pairs.size() > 1 ? pairs[1] : otherEnds(rows_, ends());
    // Twins belong together, so only a pair that has neither is their rival.
    const bool partsTwins = other && pairs.size() == 1 &&
                            (other->first == dialect_.source || other->first == dialect_.target);
    if (other && !partsTwins) warn(described(*other) + " would do too");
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
