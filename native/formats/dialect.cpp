#include "formats/dialect.h"

#include <algorithm>
#include <span>
#include <vector>

#include "formats/row.h"
#include "formats/text.h"

namespace replique::formats {
namespace {

constexpr std::size_t kSampledRows = 256;
constexpr std::size_t kSampledRowBytes = 16384;
constexpr std::size_t kMostLeadingRows = 8;

struct Cells {
  std::vector<std::string> fields;
  std::size_t width;
  const Sample::Line* line;

  std::string_view operator[](std::size_t i) const {
    return i < fields.size() ? std::string_view(fields[i]) : "";
  }
  bool isNumber(std::size_t i) const { return parseReal((*this)[i]).has_value(); }
  bool isNumeric() const { return isNumber(0) && isNumber(1); }
};
using Table = std::span<const Cells>;

template <typename Test>
std::size_t countRows(Table rows, const Test& test) {
  return std::size_t(std::count_if(rows.begin(), rows.end(), test));
}

// A line that does not split cleanly counts as one field.
std::vector<Cells> splitSample(const Sample& sample, char separator, bool strict) {
  std::vector<Cells> rows;
  Row row;
  for (const Sample::Line& line : sample.lines) {
    if (rows.size() == kSampledRows) break;
    const std::string_view text = line.text.substr(0, kSampledRowBytes);
    if (!row.split(text, separator) || (strict && row.hasStrayQuote())) {
      rows.push_back({{std::string(text)}, 1, &line});
    } else if (row.size()) {
      rows.push_back({{}, row.width(), &line});
      for (std::size_t i = 0; i < row.size(); ++i) rows.back().fields.emplace_back(row[i]);
    }
  }
  return rows;
}

// "ann bob 0,5" has a decimal comma.
bool splitsADecimal(const Cells& row) {
  std::string_view first = row[0];
  takeWord(first);
  takeWord(first);
  return row.fields.size() == 2 && allDigits(trimmed(first)) && allDigits(row[1]);
}

// The one that gives most rows two integers; or else the first that splits most rows.
char judgeSeparator(const Sample& sample) {
  char best = ' ';
  std::size_t bestScore = 0;
  for (const char separator : {'\t', ';', ',', '|', ' '}) {
    const std::vector<Cells> rows = splitSample(sample, separator, true);
    const auto splits = [](const Cells& row) { return !row[1].empty() && !splitsADecimal(row); };
    const std::size_t integers =
        countRows(rows, [](const Cells& row) { return allDigits(row[0]) && allDigits(row[1]); });
    const std::size_t score = 2 * integers > rows.size()                  ? 3 + integers
                              : 2 * countRows(rows, splits) > rows.size() ? 3
                              : !rows.empty() && splits(rows.back())      ? 2
                                                                          : 0;
    // Half of the rows are enough against spaces, which titles and names have too.
    if (score > bestScore + (separator == ' ')) {
      best = separator;
      bestScore = score;
    } else if (!bestScore && score) {
      best = separator;
    }
  }
  return best;
}

// In lower case, without spaces and punctuation.
std::string plain(std::string_view word) {
  std::string result;
  for (const char c : word) {
    if (isDigit(c) || (lowered(c) >= 'a' && lowered(c) <= 'z') || (c & 0x80)) result += lowered(c);
  }
  return result;
}

bool isOneOf(std::string_view word, std::initializer_list<std::string_view> stems) {
  const std::string name = plain(word);
  for (const std::string_view stem : stems) {
    for (const char* suffix : {"", "id", "node", "nodeid", "vertex", "name"}) {
      if (name == std::string(stem) + suffix) return true;
    }
  }
  return false;
}

bool namesSource(std::string_view word) { return isOneOf(word, {"source", "src", "from"}); }
bool namesTarget(std::string_view word) {
  return isOneOf(word, {"target", "dst", "dest", "destination", "to"});
}

using Columns = std::optional<std::pair<std::size_t, std::size_t>>;

Columns sourceAndTarget(const Cells& row) {
  const auto& fields = row.fields;
  const auto source = std::find_if(fields.begin(), fields.end(), namesSource);
  const auto target = std::find_if(fields.begin(), fields.end(), namesTarget);
  if (source == fields.end() || target == fields.end()) return std::nullopt;
  return std::pair(source - fields.begin(), target - fields.begin());
}

// Neighbours such as node1 and node2, or protein_a and protein_b.
Columns twins(const Cells& row) {
  for (std::size_t i = 0; i + 1 < row.fields.size(); ++i) {
    std::string name = plain(row[i]);
    if (name.size() < 2 || isDigit(name[0]) || (name.back() != '1' && name.back() != 'a')) continue;
    ++name.back();
    if (name == plain(row[i + 1])) return std::pair(i, i + 1);
  }
  return std::nullopt;
}

std::size_t usualWidth(Table rows) {
  std::vector<std::size_t> widths;
  for (const Cells& row : rows) widths.push_back(row.width);
  std::sort(widths.begin(), widths.end());
  return widths.empty() ? 2 : std::max<std::size_t>(2, widths[(widths.size() - 1) / 2]);
}

// Whether neither name at the start of the first row comes again.
bool startsWithStrangers(Table rows) {
  return !countRows(rows.subspan(1), [&](const Cells& row) {
    const auto recurs = [&](std::size_t i) {
      return !rows[0].isNumber(i) && !rows[0][i].empty() &&
             (rows[0][i] == row[0] || rows[0][i] == row[1]);
    };
    return recurs(0) || recurs(1);
  });
}

// Takes the rows that come before the edges, from the top.
class Preamble {
 public:
  Preamble(Table rows, Dialect& dialect, Warnings& warnings)
      : rows_(rows), dialect_(dialect), warnings_(warnings) {}

  Table read(bool hasHeader) {
    for (std::size_t i = 0; i < kMostLeadingRows && !rows_.empty(); ++i) {
      if (!takeLeadingRow(hasHeader)) break;
    }
    if (hasHeader && dialect_.header.empty() && !counted_ && !rows_.empty()) takeHeader();
    dialect_.mayStartWithCounts = !hasHeader && dialect_.header.empty() && !counted_;
    return rows_;
  }

 private:
  // Returns whether another such row may follow.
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
      failAt(line, text + " is not like the rows below it; " + std::string(kHeaderRemedy));
    }
    if (numbered || hasOwnStem(row, rest)) {
      if (!numbered || !twins(row)) doubt(text + " is taken for a header");
      return takeHeader();
    }
    if (rest.size() >= 3) doubt(text + " is read as an edge");
    return false;
  }

  // "node1 node2" is a header unless other vertices are called node3 and so on.
  static bool hasOwnStem(const Cells& row, Table rest) {
    const Columns columns = twins(row);
    if (!columns) return false;
    std::string stem = plain(row[columns->first]);
    stem.pop_back();
    return stem.size() > 1 && !countRows(rest, [&](const Cells& other) {
             return plain(other[columns->first]).starts_with(stem);
           });
  }

  void doubt(const std::string& judgement) {
    warnings_.add("header", rows_[0].line->number, judgement + "; " + std::string(kHeaderRemedy));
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
    Columns columns = sourceAndTarget(row);
    if (!columns) columns = twins(row);
    dialect_.namedColumns = columns.has_value();
    // pandas and R put the number of the row first; R leaves that column out of the header.
    const bool indexed = row[0].empty() || isOneOf(row[0], {"id", "index", "edge"});
    if (!columns && indexed && row.fields.size() > 2) columns = {1, 2};
    const std::size_t shift = rows_.size() > 1 && rows_[1].width == row.width + 1 &&
                              rows_[1].line->text.starts_with("\"1\"") &&
                              (rows_.size() == 2 || rows_[2][0] == "2");
    dialect_.source = (columns ? columns->first : 0) + shift;
    dialect_.target = (columns ? columns->second : 1) + shift;
    dialect_.width = std::max<std::size_t>(2, row.width + shift);
    if (!row.isNumeric()) dialect_.header = row.line->text;
    skipRow();
    return false;
  }

  void skipRow() {
    dialect_.skippedLines = rows_[0].line->number;
    rows_ = rows_.subspan(1);
  }

  Table rows_;
  Dialect& dialect_;
  Warnings& warnings_;
  bool counted_ = false;
};

// Its first two columns would pass for edges among the vertices 0 and 1.
void refuseAdjacencyMatrix(Table all, Table rows, bool whole) {
  if (rows.size() < 3 || (whole && rows.size() < kSampledRows && rows.size() + 1 < rows[0].width)) {
    return;
  }
  const std::size_t first = all.size() > rows.size() && rows[0].width == rows.size() + 1;
  const auto isBits = [&](const Cells& row) {
    return row.fields.size() >= 3 + first &&
           std::all_of(row.fields.begin() + first, row.fields.end(), [](const std::string& field) {
             return parseReal(field) == 0.0 || parseReal(field) == 1.0;
           });
  };
  if (countRows(rows, isBits) < rows.size()) return;
  failAt(rows[0].line->number, "this looks like an adjacency matrix, not a list of edges");
}

}  // namespace

bool namesAnEnd(std::string_view word) { return namesSource(word) || namesTarget(word); }

Dialect judgeDialect(const Sample& sample, std::optional<bool> header, Warnings& warnings) {
  Dialect dialect;
  dialect.separator = judgeSeparator(sample);
  dialect.declared = sample.declared;
  const std::vector<Cells> all = splitSample(sample, dialect.separator, false);
  Table rows = all;
  if (header != false) {
    rows = Preamble(all, dialect, warnings).read(header.has_value());
    refuseAdjacencyMatrix(all, rows, sample.whole);
  }
  dialect.width = std::max(dialect.width, usualWidth(rows));
  return dialect;
}

}  // namespace replique::formats
