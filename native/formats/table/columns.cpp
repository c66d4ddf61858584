#include "formats/table/columns.h"

#include <set>

#include "formats/parts/edge_rule.h"
#include "formats/table/header_words.h"

namespace replique::formats {
namespace {

// A table with more columns is not searched for better ends.
constexpr std::size_t kMostJudgedColumns = 16;

using Values = std::set<std::string_view>;

Values valuesOf(Table rows, std::size_t column) {
  Values values;
  for (const Cells& row : rows) {
    if (!row[column].empty()) values.insert(row[column]);
  }
  return values;
}

std::size_t countShared(const Values& some, const Values& others) {
  return std::size_t(
      std::ranges::count_if(some, [&](auto value) { return others.contains(value); }));
}

bool anyNumber(const Values& values) {
  return std::ranges::any_of(values, [](auto value) { return parseReal(value).has_value(); });
}

bool isMeasured(Table rows, std::size_t column) {
  const Values values = valuesOf(rows, column);
  return !values.empty() &&
         std::ranges::all_of(values, [](auto value) { return parseMeasure(value).has_value(); });
}

std::size_t widest(Table rows) {
  std::size_t width = 0;
  for (const Cells& row : rows) width = std::max(width, row.fields.size());
  return std::min(width, kMostJudgedColumns);
}

// Whether the column goes up by one in each row, and the other is not just the next vertex of a
// path.
bool numbersTheRows(Table rows, std::size_t column, std::size_t other) {
  const auto first = parseCount(rows[0][column]);
  if (!first || *first > 1 || rows.size() < 3) return false;
  std::size_t pathSteps = 0;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (parseCount(rows[i][column]) != *first + i) return false;
    pathSteps += parseCount(rows[i][other]) == *first + i + 1;
  }
  return pathSteps + 1 < rows.size();
}

}  // namespace

bool isArrow(std::string_view field) {
  return !field.empty() && field.find_first_not_of("-<>=") == std::string_view::npos;
}

bool hasRelationColumn(Table rows) {
  if (countRows(rows, [](const Cells& row) { return row.fields.size() == 2; }) > 0) return false;
  const Values sources = valuesOf(rows, 0);
  const Values relations = valuesOf(rows, 1);
  const Values targets = valuesOf(rows, 2);
  if (relations.empty() || anyNumber(relations)) return false;
  if (countShared(relations, sources) + countShared(relations, targets) > 0) return false;
  // Cytoscape's own names for the relations of proteins and DNA.
  const auto isKnown = [](std::string_view word) {
    return isArrow(word) || word == "pp" || word == "pd";
  };
  if (std::ranges::all_of(relations, isKnown)) return true;
  return countShared(targets, sources) > 0 && (!anyNumber(targets) || relations.size() == 1);
}

std::optional<std::size_t> weightColumn(Table rows, const Cells* header, std::size_t source,
                                        std::size_t target) {
  std::vector<std::size_t> measured;
  for (std::size_t column = 0; column < widest(rows); ++column) {
    if (column == source || column == target) continue;
    const std::string_view name = header ? (*header)[column] : "";
    if (namesAWeight(name)) return column;
    const bool isOther = header ? namesNoWeight(name) : column < std::max(source, target);
    if (!isOther && isMeasured(rows, column)) measured.push_back(column);
  }
  // With no header, the weight comes first and a time may follow.
  if (measured.empty() || (header && measured.size() > 1)) return std::nullopt;
  return measured[0];
}

std::optional<std::string> doubtAboutEnds(Table rows, std::size_t source, std::size_t target,
                                          const SampledTable& table) {
  if (rows.size() < 2 || widest(rows) <= 2) return std::nullopt;
  const auto named = [&](std::size_t column) {
    return "column " + std::to_string(table.inFile(column) + 1);
  };
  const Values sources = valuesOf(rows, source);
  const Values targets = valuesOf(rows, target);
  if (targets.size() == 1) return named(target) + " never varies";
  if (!anyNumber(sources) && countShared(targets, {"0", "1"}) == targets.size()) {
    return named(target) + " holds only 0 and 1";
  }
  const bool endsMeet = countShared(sources, targets) > 0;
  const bool counts = numbersTheRows(rows, source, target);
  for (std::size_t column = 0; column < widest(rows); ++column) {
    if (column == source || column == target) continue;
    const Values values = valuesOf(rows, column);
    if (values.size() < 2 || 2 * values.size() < targets.size()) continue;
    const std::size_t inTargets = countShared(values, targets);
    const std::size_t inSources = countShared(values, sources);
    if (inTargets > 0 && counts) return named(source) + " may just number the rows";
    if (inTargets > 0 && sources.size() == 1) return named(source) + " never varies";
    const auto isEnd = [&](auto value) {
      return sources.contains(value) || targets.contains(value);
    };
    const bool meetsAnEnd = 2 * std::max(inTargets, inSources) >= values.size();
    if (std::ranges::all_of(values, isEnd) || (meetsAnEnd && !endsMeet)) {
      return named(column) + " looks like vertices too";
    }
  }
  return std::nullopt;
}

}  // namespace replique::formats
