// KONECT and the Network Repository: an edge list under "% sym unweighted" and perhaps "% m n1 n2".
// The first word is sym, asym or bip.
#include "formats/format.h"
#include "formats/table/dialect.h"

namespace replique::formats {
namespace {

// What follows the % of one of the first comments; or nothing.
std::string_view remark(const Sample& sample, std::size_t index) {
  if (index >= sample.comments.size() || sample.comments[index].text[0] != '%') return "";
  return sample.comments[index].text.substr(1);
}

std::string_view kindOf(const Sample& sample) {
  std::string_view rest = remark(sample, 0);
  const std::string_view kind = takeWord(rest);
  takeWord(rest);
  return takeWord(rest).empty() && isOneOfInAnyCase(kind, {"sym", "asym", "bip"}) ? kind : "";
}

Fit detect(const Clues& clues) { return kindOf(clues).empty() ? Fit::No : Fit::Sure; }

void takeCounts(const Sample& sample, Dialect& dialect) {
  std::string_view rest = remark(sample, 1);
  const auto edges = parseCount(takeWord(rest));
  const auto left = parseCount(takeWord(rest));
  const auto right = parseCount(takeWord(rest));
  if (!edges || !left || !right) return;
  const std::uint64_t line = sample.comments[1].number;
  std::uint64_t order = declaredOrder(*left, line);
  if (dialect.bipartite) {
    dialect.leftOrder = order;
    order += declaredOrder(*right, line);
  }
  dialect.declared = {order, edges, line};
}

// The two sides' vertices become L1, L2, … and R1, R2, ….
Labels bySide(const Labels& ids) {
  Labels labels;
  for (Vertex v = 0; v < ids.size(); ++v) {
    const auto id = std::int64_t(ids.number(v));
    labels.addName(id < kRightSide ? 'L' + std::to_string(id)
                                   : 'R' + std::to_string(id - kRightSide));
  }
  return labels;
}

GraphFile read(Input& input, const ReadOptions& options) {
  ReadOptions plain = options;
  plain.header = options.header.value_or(false);
  if (plain.columns.empty()) plain.columns = {std::size_t{0}, std::size_t{1}};
  const Clues clues(input, plain);
  if (clues.lines.empty()) plain.columns.clear();
  Dialect dialect = judgeDialect(clues);
  const std::string_view kind = kindOf(clues);
  const bool bipartite = equalsInAnyCase(kind, "bip");
  dialect.bipartite = bipartite;
  dialect.directed = equalsInAnyCase(kind, "asym");
  takeCounts(clues, dialect);
  GraphFile file = readTable(input, std::move(dialect), plain);
  if (bipartite) file.labels = bySide(file.labels);
  return file;
}

}  // namespace

extern const Format kKonect{"konect", detect, read};

}  // namespace replique::formats
