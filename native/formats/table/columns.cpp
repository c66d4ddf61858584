#include "formats/table/columns.h"

#include <cmath>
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

bool hasFractions(Table rows, std::size_t column) {
  return countRows(rows, [&](const Cells& row) {
    return std::abs(std::fmod(parseMeasure(row[column]).value_or(0), 1)) > 0;
  });
}

// Whether a value stands in both columns, other than in the same row.
bool meet(Table rows, Ends ends) {
  Values firsts, seconds;
  for (const Cells& row : rows) {
    if (row[ends.first] == row[ends.second]) continue;
    firsts.insert(row[ends.first]);
    seconds.insert(row[ends.second]);
  }
  firsts.erase("");
  return countShared(firsts, seconds) > 0;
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
  if (relations.empty() || anyNumber(relations) || meet(rows, {1, 3})) return false;
  if (countShared(relations, sources) + countShared(relations, targets) > 0) return false;
  // Cytoscape's own names for the relations of proteins and DNA.
  const auto isKnown = [](std::string_view word) {
    return isArrow(word) || word == "pp" || word == "pd";
  };
  if (std::ranges::all_of(relations, isKnown)) return true;
  return countShared(targets, sources) > 0 && (!anyNumber(targets) || relations.size() == 1);
}

std::optional<std::size_t> weightColumn(Table rows, const Cells* header, Ends ends) {
  const auto [source, target] = ends;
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

std::vector<Ends> endsByHeader(Table rows, const Cells& header, Ends usual) {
  const auto plainly = sourceAndTarget(header);
  std::vector<Ends> pairs = plainly ? std::vector{*plainly} : twins(header);
  // lat1 and lat2 are measures of the ends, and in family1 and family2 most rows have one value.
  std::erase_if(pairs, [&](Ends ends) {
    return !plainly && ends.first > usual.second && hasFractions(rows, ends.first);
  });
  std::stable_partition(pairs.begin(), pairs.end(), [&](Ends ends) {
    const auto isLoop = [&](const Cells& row) { return row[ends.first] == row[ends.second]; };
    return 2 * countRows(rows, isLoop) < rows.size();
  });
  if (pairs.empty() || std::min(pairs[0].first, pairs[0].second) <= usual.second) return pairs;

  // The columns before those may be the ends all the same.
  if (namesNoWeight(header[usual.first]) || namesNoWeight(header[usual.second])) return pairs;
  const auto hasWords = [&](std::size_t column) { return !isMeasured(rows, column); };
  const bool areWords = hasWords(usual.first) && hasWords(usual.second);
  const bool meets = meet(rows, usual);
  const bool isBetter = !plainly && meets && (areWords || !hasWords(pairs[0].first));
  if (meets || (!plainly && areWords && !hasWords(pairs[0].first)))
    pairs.insert(pairs.begin() + (isBetter ? 0 : 1), usual);
  return pairs;
}

std::optional<Ends> otherEnds(Table rows, Ends chosen) {
  const auto [source, target] = chosen;
  const Values sources = valuesOf(rows, source);
  const Values targets = valuesOf(rows, target);
  const bool endsMeet = countShared(sources, targets) > 0;
  const bool sourceIsIdle = sources.size() == 1 || numbersTheRows(rows, source, target);
  for (std::size_t column = 0; column < widest(rows) && rows.size() > 1; ++column) {
    if (column == source || column == target) continue;
    const Values values = valuesOf(rows, column);
    if (targets.size() == 1) return Ends{source, column};
    for (std::size_t next = column + 1; next < widest(rows); ++next) {
      // Two measures often share values, such as the years at which an edge starts and ends.
      const bool isFree = next != source && next != target;
      if (isFree && !isMeasured(rows, column) && meet(rows, {column, next}))
        return Ends{column, next};
    }
    if (values.size() < 2 || 2 * values.size() < targets.size()) continue;
    const std::size_t inTargets = countShared(values, targets);
    const std::size_t inSources = countShared(values, sources);
    if (inTargets > 0 && sourceIsIdle) return Ends{target, column};
    const auto isEnd = [&](auto value) { return sources.count(value) + targets.count(value) > 0; };
    const bool meetsAnEnd = 2 * std::max(inTargets, inSources) >= values.size();
    if (std::ranges::all_of(values, isEnd) || (meetsAnEnd && !endsMeet))
      return Ends{inSources > inTargets ? chosen.first : chosen.second, column};
  }
  return std::nullopt;
}

bool crossesTwoKinds(Table rows, bool marksOnly) {
  const Values names = valuesOf(rows, 0);
  if (rows.size() < 2 || widest(rows) < 3 || names.size() < rows.size() || anyNumber(names))
    return false;
  for (std::size_t column = 1; column < widest(rows); ++column) {
    const Values values = valuesOf(rows, column);
    const bool areMarks = countShared(values, {"0", "1"}) == values.size();
    if (!areMarks && (marksOnly || !isMeasured(rows, column))) return false;
  }
  return true;
}

}  // namespace replique::formats
