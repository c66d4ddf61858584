#include "formats/table/preamble.h"

#include <algorithm>
#include <functional>

#include "formats/parts/edge_rule.h"
#include "formats/table/header_words.h"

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

}  // namespace

std::size_t usualWidth(Table rows) {
  std::vector<std::size_t> widths;
  for (const Cells& row : rows) widths.push_back(row.width);
  std::sort(widths.begin(), widths.end());
  return widths.empty() ? 2 : std::max<std::size_t>(2, widths[(widths.size() - 1) / 2]);
}

bool startsWithStrangers(Table rows) {
  const auto recurs = [&](std::size_t i) {
    const auto has = [&](const Cells& row) { return rows[0][i] == row[0] || rows[0][i] == row[1]; };
    return !rows[0].isNumber(i) && !rows[0][i].empty() && countRows(rows.subspan(1), has) > 0;
  };
  return !recurs(0) && !recurs(1);
}

Table Preamble::read(bool hasHeader) {
  for (std::size_t i = 0; i < kMostLeadingRows && !rows_.empty(); ++i) {
    if (!takeLeadingRow(hasHeader)) break;
  }
  if (hasHeader && dialect_.header.empty() && !counted_ && !rows_.empty()) takeHeader();
  dialect_.mayStartWithCounts = !hasHeader && dialect_.header.empty() && !counted_;
  return rows_;
}

bool Preamble::takeLeadingRow(bool hasHeader) {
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
      warnings_.add("title", line, text + " is taken for a title, and skipped");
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

void Preamble::doubt(const std::string& judgement) {
  warnings_.add("header", rows_[0].line->number, judgement + "; " + std::string(kHeaderRemedy));
}

// The number of vertices and then of edges, each on a line of its own.
bool Preamble::takeCount() {
  Declared& declared = dialect_.declared;
  if (declared.edges) return false;
  (counted_ ? declared.edges : declared.order) = parseCount(rows_[0][0]);
  if (!std::exchange(counted_, true)) declared.line = rows_[0].line->number;
  skipRow();
  return true;
}

bool Preamble::takeHeader() {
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

void Preamble::skipRow() {
  dialect_.skippedLines = rows_[0].lastLine;
  rows_ = rows_.subspan(1);
}

}  // namespace replique::formats
