#include "formats/table/sampled_table.h"

#include "formats/bytes/decoding.h"
#include "formats/table/row.h"

namespace replique::formats {
namespace {

constexpr std::size_t kSampledRowBytes = 16384;
constexpr std::size_t kSampledRowLines = 32;

void dropEmptyColumns(SampledTable& table) {
  std::vector<bool> used;
  for (const Cells& row : table.rows) {
    // A title does not bring its column into use.
    if (row.fields.size() < 2) continue;
    used.resize(std::max(used.size(), row.fields.size()));
    for (std::size_t i = 0; i < row.fields.size(); ++i) used[i] = used[i] || !row[i].empty();
  }
  for (std::size_t i = 0; i < used.size(); ++i) {
    if (used[i]) table.columns.push_back(i);
  }
  table.emptyColumns = used.size() - table.columns.size();
  for (Cells& row : table.rows) {
    if (row.fields.size() < 2) continue;
    std::vector<std::string> kept;
    for (std::size_t i = 0; i < row.fields.size(); ++i) {
      if (used[i]) kept.push_back(std::move(row.fields[i]));
    }
    row.width -= row.fields.size() - kept.size();
    row.fields = std::move(kept);
  }
}

// The line at `index`, in UTF-8. If later ones close a quotation that it leaves open, it has them
// too, and `index` moves to the last.
std::string takeRowText(std::span<const Sample::Line> lines, std::size_t& index, char separator,
                        Row& row) {
  const auto textAt = [&](std::size_t i) {
    const std::string_view text = lines[i].text;
    return (isUtf8(text) ? std::string(text.substr(0, kSampledRowBytes))
                         : fromWindows1252(text.substr(0, kSampledRowBytes)));
  };
  std::string first = textAt(index);
  if (first.find('"') == std::string::npos) return first;
  std::string joined = first;
  for (std::size_t last = index;; joined.append(1, '\n').append(textAt(++last))) {
    if (row.split(joined, separator)) {
      index = last;
      return joined;
    }
    const bool tooLong = last + 1 == lines.size() || last - index == kSampledRowLines ||
                         joined.size() > kSampledRowBytes;
    if (!row.endsInQuotation() || tooLong) return first;
  }
}

// "sp|P1|A sp|P2|B" has two names with bars in them.
bool hasBarsInNames(Sample::Line line) {
  const auto bars = std::ranges::count(takeWord(line.text), '|');
  return bars > 0 && std::ranges::count(takeWord(line.text), '|') == bars;
}

// "ann bob 0,5" has a decimal comma, unless quotes say that it starts with one name.
bool splitsADecimal(const Cells& row) {
  if (row.line->text.starts_with('"')) return false;
  std::string_view first = row[0];
  takeWord(first);
  takeWord(first);
  return row.fields.size() == 2 && allDigits(trimmed(first)) && allDigits(row[1]);
}

}  // namespace

std::optional<std::size_t> Cells::find(std::string_view name) const {
  auto found = std::ranges::find(fields, name);
  const auto isAlike = [&](const std::string& field) {
    return std::ranges::equal(field, name, {}, lowered, lowered);
  };
  if (found == fields.end()) found = std::ranges::find_if(fields, isAlike);
  return found == fields.end() ? std::nullopt : std::optional(std::size_t(found - fields.begin()));
}

void SampledTable::bringToFront(std::size_t first, std::size_t second) {
  const auto reorder = [&](auto& items) {
    if (items.size() <= std::max(first, second) || first == second) return;
    std::rotate(items.begin(), items.begin() + first, items.begin() + first + 1);
    const std::size_t moved = second < first ? second + 1 : second;
    std::rotate(items.begin() + 1, items.begin() + moved, items.begin() + moved + 1);
  };
  reorder(columns);
  for (Cells& row : rows) reorder(row.fields);
}

SampledTable splitSample(const Sample& sample, char separator, bool strict) {
  SampledTable table;
  Row row;
  for (std::size_t index = 0; index < sample.lines.size() && table.rows.size() < kSampledRows;
       ++index) {
    const Sample::Line& line = sample.lines[index];
    const std::string text = takeRowText(sample.lines, index, separator, row);
    const std::uint64_t last = sample.lines[index].number;
    // Between tabs, a no-break space parts the thousands.
    const bool grouped = separator == ' ' && text.find('\t') != std::string_view::npos &&
                         text.find(kNoBreakSpace) != std::string_view::npos;
    const bool splits = row.split(text, separator);
    // The lines after a quotation that stays open say nothing of the table.
    if (row.endsInQuotation()) break;
    if (!splits || (strict && (row.hasStrayQuote() || grouped))) {
      table.rows.push_back({{text}, 1, &line, last});
    } else if (row.size()) {
      table.rows.push_back({{}, row.width(), &line, last});
      for (std::size_t i = 0; i < row.size(); ++i) table.rows.back().fields.emplace_back(row[i]);
    }
  }
  dropEmptyColumns(table);
  return table;
}

// The one that gives most rows two integers; or else the first that splits most rows.
char judgeSeparator(const Sample& sample) {
  if (sample.lines.empty()) {
    // Rows of #tags all look like comments.
    const std::string_view last = sample.comments.empty() ? "" : sample.comments.back().text;
    const std::size_t at = last.find_first_of("\t;,");
    return at == std::string_view::npos ? ' ' : last[at];
  }
  char best = ' ';
  std::size_t bestScore = 0;
  for (const char separator : {'\t', ';', ',', '|', ' '}) {
    const auto has = [&](const Sample::Line& line) {
      return line.text.find(separator) != std::string_view::npos;
    };
    if (separator != ' ' && std::none_of(sample.lines.begin(), sample.lines.end(), has)) continue;
    if (separator == '|' &&
        2 * std::size_t(std::ranges::count_if(sample.lines, hasBarsInNames)) > sample.lines.size())
      continue;
    const std::vector<Cells> rows = splitSample(sample, separator, true).rows;
    const auto splits = [](const Cells& row) { return !row[1].empty() && !splitsADecimal(row); };
    const std::size_t integers =
        countRows(rows, [](const Cells& row) { return allDigits(row[0]) && allDigits(row[1]); });
    const std::size_t score = 2 * integers > rows.size()                  ? 3 + integers
                              : 2 * countRows(rows, splits) > rows.size() ? 3
                              : !rows.empty() && splits(rows.back())      ? 2
                                                                          : 0;
    // Spaces must win by more than a row, since titles and names have them too.
    if (score > bestScore + (separator == ' ')) {
      best = separator;
      bestScore = score;
    }
  }
  return best;
}

}  // namespace replique::formats
