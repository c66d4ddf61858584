#include "formats/sampled_table.h"

#include "formats/row.h"

namespace replique::formats {
namespace {

constexpr std::size_t kSampledRowBytes = 16384;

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

// With `strict`, signs of the wrong separator count as a failure to split.
SampledTable split(const Sample& sample, char separator, bool strict) {
  SampledTable table;
  Row row;
  for (const Sample::Line& line : sample.lines) {
    if (table.rows.size() == kSampledRows) break;
    const std::string_view text = line.text.substr(0, kSampledRowBytes);
    // Between tabs, a no-break space parts the thousands.
    const bool grouped = separator == ' ' && text.find('\t') != std::string_view::npos &&
                         text.find("\xc2\xa0") != std::string_view::npos;
    if (!row.split(text, separator) || (strict && (row.hasStrayQuote() || grouped))) {
      table.rows.push_back({{std::string(text)}, 1, &line});
    } else if (row.size()) {
      table.rows.push_back({{}, row.width(), &line});
      for (std::size_t i = 0; i < row.size(); ++i) table.rows.back().fields.emplace_back(row[i]);
    }
  }
  dropEmptyColumns(table);
  return table;
}

// "ann bob 0,5" has a decimal comma.
bool splitsADecimal(const Cells& row) {
  std::string_view first = row[0];
  takeWord(first);
  takeWord(first);
  return row.fields.size() == 2 && allDigits(trimmed(first)) && allDigits(row[1]);
}

}  // namespace

SampledTable splitSample(const Sample& sample, char separator) {
  return split(sample, separator, false);
}

// The one that gives most rows two integers; or else the first that splits most rows.
char judgeSeparator(const Sample& sample) {
  char best = ' ';
  std::size_t bestScore = 0;
  for (const char separator : {'\t', ';', ',', '|', ' '}) {
    const auto has = [&](const Sample::Line& line) {
      return line.text.find(separator) != std::string_view::npos;
    };
    if (separator != ' ' && std::none_of(sample.lines.begin(), sample.lines.end(), has)) continue;
    const std::vector<Cells> rows = split(sample, separator, true).rows;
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
