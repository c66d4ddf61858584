#include "formats/parts/sextets.h"

#include <algorithm>

#include "formats/parts/reading.h"

namespace replique::formats {
namespace {

// A mark, or a colon and the longest order.
constexpr std::size_t kLongestStart = 16;
// Up to this order, a line fits in the smallest window.
constexpr Vertex kShortLineOrder = 200;

bool isSextet(char c) { return c >= '?' && c <= '~'; }
bool isSpace(char c) { return c == '\n' || c == '\r' || blankLength({&c, 1}); }

// Removes the order from the front of `text`: one sextet, or three after a ~, or six after ~~.
std::optional<std::uint64_t> takeOrder(std::string_view& text) {
  const std::size_t marks = text.starts_with("~~") ? 2 : text.starts_with('~') ? 1 : 0;
  const std::size_t length = std::max<std::size_t>(1, 4 * marks);
  if (text.size() < length || !allSextets(text.substr(0, length))) return std::nullopt;
  std::uint64_t order = 0;
  for (const char c : text.substr(marks, length - marks)) order = order << 6 | (c - '?');
  text.remove_prefix(length);
  return order;
}

// The first characters of a line, without waiting for any past its end.
std::string_view startOfLine(Input& input) {
  std::string_view start = input.arrived().substr(0, kLongestStart);
  while (start.size() < kLongestStart && start.find('\n') == std::string_view::npos) {
    const std::size_t had = start.size();
    start = input.peek(had + 1);
    if (start.size() == had) break;
  }
  return start;
}

}  // namespace

bool allSextets(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, isSextet);
}

std::uint64_t graph6Length(std::uint64_t order) { return ceilDiv(order * (order - 1) / 2, 6); }

bool isWholeGraph6(std::string_view line) {
  if (!allSextets(line)) return false;
  const auto order = takeOrder(line);
  return order && graph6Length(*order) == line.size();
}

bool endsInSextets(const Sample& sample) {
  const std::string_view last = sample.lines.empty() ? "" : trimmed(sample.lines.back().text);
  return allSextets(last.substr(last.starts_with(':')));
}

Sextets::Sextets(Input& input, std::uint64_t line, std::string_view lead)
    : input(input), line_(line) {
  const std::string_view start = startOfLine(input);
  std::string_view rest = start.substr(std::min(lead.size(), start.size()));
  const auto order = start.starts_with(lead) ? takeOrder(rest) : std::nullopt;
  if (!order) {
    const std::string_view got = start.substr(0, start.find('\n'));
    fail(std::string("expected a ") + (lead.empty() ? "graph6" : "sparse6") + " graph, got " +
         shown(got));
  }
  order_ = declaredOrder(*order, line_);
  input.skip(start.size() - rest.size());
}

void Sextets::fail(const std::string& message) const { failAt(line_, message); }

std::string_view Sextets::next() {
  constexpr std::size_t kMostAtOnce = std::size_t{1} << 18;
  // A long line should not come through a window that has only ever been small.
  if (input.arrived().empty()) input.peek(order_ > kShortLineOrder ? kMostAtOnce : 1);
  const std::string_view text = input.arrived().substr(0, kMostAtOnce);
  const auto count = std::size_t(std::ranges::find_if_not(text, isSextet) - text.begin());
  if (count < text.size() && !isSpace(text[count])) {
    fail("expected a character from ? to ~, got " + shown(text.substr(count, 1)));
  }
  input.skip(count);
  return text.substr(0, count);
}

bool skipToGraph(Input& input, std::uint64_t& line) {
  for (std::string_view next; !(next = input.peek(1)).empty();) {
    if (isSpace(next[0])) {
      line += next[0] == '\n';
      input.skip(1);
      continue;
    }
    const std::string_view start = startOfLine(input);
    const std::string_view mark = start.starts_with(kGraph6Mark) ? kGraph6Mark : kSparse6Mark;
    if (!start.starts_with(mark)) return true;
    input.skip(mark.size());
  }
  return false;
}

GraphFile readGraphLine(Input& input, std::uint64_t line) {
  const bool sparse = input.peek(1) == ":";
  GraphFile file = (sparse ? decodeSparse6 : decodeGraph6)(input, line);
  file.format = sparse ? "sparse6" : "graph6";
  return file;
}

GraphFile readOnlyGraph(Input& input, GraphFile (*decode)(Input&, std::uint64_t)) {
  std::uint64_t line = 1;
  skipToGraph(input, line);
  GraphFile file = decode(input, line);
  if (skipToGraph(input, line)) {
    failAt(line, "more follows the first graph; give one graph to a file, or use readGraphs");
  }
  return file;
}

bool startsWithWholeGraph6(Input& input) {
  input.peek(1);
  std::string_view text = input.arrived();
  text = text.substr(0, text.rfind('\n') + 1);
  for (const std::size_t length = text.size(); length > 0 && isWholeGraph6(takeLine(text));) {
    if (text.empty()) return true;
  }
  return false;
}

bool hasWholeLine(const Input& input) {
  const std::string_view text = input.arrived();
  const auto first = std::size_t(std::ranges::find_if_not(text, isSpace) - text.begin());
  return text.find('\n', first) != std::string_view::npos;
}

}  // namespace replique::formats
