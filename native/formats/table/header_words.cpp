#include "formats/table/header_words.h"

namespace replique::formats {
namespace {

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
    if (!name.starts_with(stem)) continue;
    for (const char* suffix : {"", "id", "node", "nodeid", "vertex", "name"}) {
      if (std::string_view(name).substr(stem.size()) == suffix) return true;
    }
  }
  return false;
}

// Neo4j's are :START_ID and :END_ID, with perhaps a name before and a group after.
bool namesSource(std::string_view word) {
  return isOneOf(word, {"source", "src", "from"}) ||
         word.find(":START_ID") != std::string_view::npos;
}
bool namesTarget(std::string_view word) {
  return isOneOf(word, {"target", "dst", "dest", "destination", "to"}) ||
         word.find(":END_ID") != std::string_view::npos;
}

bool namesARole(std::string_view word) {
  return namesAnEnd(word) ||
         isOneOf(word, {"",       "person",   "friend",    "user",      "follower", "followee",
                        "author", "coauthor", "actor",     "gene",      "protein",  "parent",
                        "child",  "sender",   "receiver",  "recipient", "head",     "tail",
                        "start",  "end",      "origin",    "left",      "right",    "first",
                        "second", "neighbor", "neighbour", "subject",   "object"});
}

}  // namespace

bool namesAnEnd(std::string_view word) { return namesSource(word) || namesTarget(word); }
bool namesAnIndex(std::string_view word) { return isOneOf(word, {"id", "index", "edge"}); }

bool namesAWeight(std::string_view word) { return isOneOf(word, {"weight", "w", "edgeweight"}); }
bool namesNoWeight(std::string_view word) {
  return namesAnIndex(word) ||
         isOneOf(word, {"", "key", "time", "timestamp", "t", "date", "day", "year", "start", "end",
                        "since", "type", "label", "layer", "group", "class", "port", "unnamed0"});
}

std::optional<Ends> sourceAndTarget(const Cells& row) {
  const auto& fields = row.fields;
  const auto source = std::find_if(fields.begin(), fields.end(), namesSource);
  const auto target = std::find_if(fields.begin(), fields.end(), namesTarget);
  if (source == fields.end() || target == fields.end()) return std::nullopt;
  return std::pair(source - fields.begin(), target - fields.begin());
}

std::vector<Ends> twins(const Cells& row) {
  std::vector<Ends> found;
  for (std::size_t i = 0; i < row.fields.size(); ++i) {
    std::string name = plain(row[i]);
    if (name.size() < 2 || isDigit(name[0]) || (name.back() != '1' && name.back() != 'a')) continue;
    ++name.back();
    for (std::size_t j = i + 1; j < (i < 2 ? row.fields.size() : i + 2); ++j) {
      if (name == plain(row[j])) found.emplace_back(i, j);
    }
  }
  return found;
}

bool soundsLikeHeader(const Cells& row, Table rest) {
  const auto isRole = [&](std::size_t i) { return !plain(row[i]).empty() && namesARole(row[i]); };
  if (isRole(0) && isRole(1)) return true;
  if (isOneOf(row[1], {"graph", "network", "edges", "list"})) return true;
  if (plain(row[0]) == "u" && plain(row[1]) == "v") {
    return !countRows(rest, [](const Cells& other) { return other[0].size() == 1; });
  }
  // "node1 node2" is a header unless other vertices are called node3 and so on.
  if (twins(row).empty()) return false;
  const std::size_t column = twins(row)[0].first;
  std::string stem = plain(row[column]);
  stem.pop_back();
  const auto hasStem = [&](const Cells& other) { return plain(other[column]).starts_with(stem); };
  return stem.size() > 1 && !countRows(rest, hasStem);
}

}  // namespace replique::formats
