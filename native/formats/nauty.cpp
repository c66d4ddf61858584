// McKay's graph6 and sparse6: a graph to a line, with six bits to a character, offset by 63, and
// vertices from 0.
#include "formats/nauty.h"

#include <algorithm>
#include <bit>

#include "formats/format.h"
#include "formats/parts/clues.h"
#include "formats/parts/reading.h"
#include "formats/parts/triangle.h"

namespace replique::formats {
namespace {

constexpr std::string_view kGraph6Mark = ">>graph6<<";
constexpr std::string_view kSparse6Mark = ">>sparse6<<";
// A mark, or a colon and the longest order.
constexpr std::size_t kLongestStart = 16;
// Up to this order, a line fits in the smallest window.
constexpr Vertex kShortLineOrder = 200;

bool isSextet(char c) { return c >= '?' && c <= '~'; }
bool isSpace(char c) { return c == '\n' || c == '\r' || blankLength({&c, 1}); }

bool allSextets(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, isSextet);
}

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

// The characters that follow the order in a graph6 line.
std::uint64_t graph6Length(std::uint64_t order) { return ceilDiv(order * (order - 1) / 2, 6); }

// Whether a line has just the length that its first characters ask for.
bool isWholeGraph6(std::string_view line) {
  if (!allSextets(line)) return false;
  const auto order = takeOrder(line);
  return order && graph6Length(*order) == line.size();
}

// Whether the sample's last line could be a graph of either kind.
bool endsInSextets(const Sample& sample) {
  const std::string_view last = sample.lines.empty() ? "" : trimmed(sample.lines.back().text);
  return allSextets(last.substr(last.starts_with(':')));
}

// One graph's line. It may be gigabytes long, so it is never held whole.
class Sextets {
 public:
  // The input is at the graph, whose first characters are `lead`.
  Sextets(Input& input, std::uint64_t line, std::string_view lead) : input_(input), line_(line) {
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

  Vertex order() const { return order_; }
  [[noreturn]] void fail(const std::string& message) const { failAt(line_, message); }

  // Empty at the end of the graph.
  std::string_view next() {
    constexpr std::size_t kMostAtOnce = std::size_t{1} << 18;
    // A long line should not come through a window that has only ever been small.
    if (input_.arrived().empty()) input_.peek(order_ > kShortLineOrder ? kMostAtOnce : 1);
    const std::string_view text = input_.arrived().substr(0, kMostAtOnce);
    const auto count = std::size_t(std::ranges::find_if_not(text, isSextet) - text.begin());
    if (count < text.size() && !isSpace(text[count])) {
      fail("expected a character from ? to ~, got " + shown(text.substr(count, 1)));
    }
    input_.skip(count);
    return text.substr(0, count);
  }

 private:
  Input& input_;
  Vertex order_ = 0;
  std::uint64_t line_;
};

GraphFile decodeGraph6(Input& input, std::uint64_t line) {
  Sextets sextets(input, line, "");
  const Vertex order = sextets.order();
  std::uint64_t left = graph6Length(order);
  const auto failLength = [&](const char* fault) {
    sextets.fail("a graph6 graph of " + std::to_string(order) + " vertices needs " +
                 std::to_string(graph6Length(order)) + " more characters, but the line is " +
                 fault);
  };
  constexpr const char* kTooShort = "shorter; it may be cut off";
  if (left > input.source().mostBytes()) failLength(kTooShort);
  input.source().expect(left);

  // The bits are the rows of the lower triangle, end to end.
  BitMatrix bits(order);
  Vertex row = 1;
  Vertex column = 0;
  std::uint64_t pending = 0;
  unsigned count = 0;
  for (std::string_view text; !(text = sextets.next()).empty(); left -= text.size()) {
    if (text.size() > left) failLength("longer");
    for (const char c : text) {
      pending |= reverseBitsOfBytes(c - '?') >> 2 << count;
      count += 6;
      for (unsigned width = 0; row < order && count >= (width = std::min(row - column, 32U));) {
        bits.word(row, column / 32) = std::uint32_t(pending & ((std::uint64_t{1} << width) - 1));
        pending >>= width;
        count -= width;
        column += width;
        if (column == row) {
          ++row;
          column = 0;
        }
      }
    }
  }
  if (left) failLength(kTooShort);
  if (pending) sextets.fail("the graph6 line has bits set past its last pair of vertices");
  bits.symmetrise(input.control());
  return {Graph::fromBits(std::move(bits), input.control()), Labels(0)};
}

// A colon, and then the edges in order of their higher ends.
GraphFile decodeSparse6(Input& input, std::uint64_t line) {
  Sextets sextets(input, line, ":");
  const Vertex order = sextets.order();
  // An item is a bit that steps to the next vertex, and then a vertex to jump to or to join.
  const unsigned width = order ? unsigned(std::bit_width(order - 1)) : 0;
  EdgeSink edges(order);
  std::uint64_t current = 0;
  std::uint64_t pending = 0;
  unsigned count = 0;
  bool padded = false;
  for (std::string_view text; !(text = sextets.next()).empty();) {
    for (const char c : text) {
      if (padded) sextets.fail("expected vertices below " + std::to_string(order) + " in sparse6");
      pending = pending << 6 | std::uint64_t(c - '?');
      for (count += 6; count > width; count -= width + 1) {
        const std::uint64_t item = pending >> (count - width - 1);
        const std::uint64_t other = item & ((std::uint64_t{1} << width) - 1);
        current += item >> width & 1;
        padded = std::max(current, other) >= order;
        if (padded) break;
        if (other <= current) edges.add(Vertex(other), Vertex(current));
        current = std::max(current, other);
      }
    }
  }
  // What is left must be padding: up to five ones, of which the first may be a zero.
  const std::uint64_t ones = count > 1 ? (std::uint64_t{1} << (count - 1)) - 1 : 0;
  if (count > 5 || (pending & ones) != ones) {
    sextets.fail("the sparse6 line ends within an edge; it may be cut off");
  }
  Warnings warnings;
  if (input.peek(1).empty() && edges.counts.listed > 100) {
    warnings.add("unended", 0, "the sparse6 line has no line end, so it may be cut off");
  }
  return {edges.finish(input), Labels(0), warnings.take(), edges.counts.loops};
}

Fit detectGraph6(const Clues& clues) {
  const std::string_view line = clues.firstLine();
  if (line.starts_with(kGraph6Mark)) return Fit::Sure;
  if (!allSextets(line) || !endsInSextets(clues)) return Fit::No;
  // The bar is a sextet, and also a separator of names.
  const bool pair = std::ranges::count(line, '|') == 1;
  const bool alone = clues.cut || (!pair && clues.lines.size() == 1);
  if (isWholeGraph6(line)) return Fit::Sure;
  // Brackets are sextets too.
  return alone && line != "{}" && line != "[]" ? Fit::Sure : Fit::No;
}

Fit detectSparse6(const Clues& clues) {
  const std::string_view line = clues.firstLine();
  if (line.starts_with(kSparse6Mark)) return Fit::Sure;
  const bool fits = line.starts_with(':') && allSextets(line.substr(1)) && endsInSextets(clues);
  return fits ? Fit::Sure : Fit::No;
}

// The whole of an input that must have just one.
template <auto decode>
GraphFile readOnlyGraph(Input& input, const ReadOptions& /*options*/) {
  std::uint64_t line = 1;
  skipToGraph(input, line);
  GraphFile file = decode(input, line);
  if (skipToGraph(input, line)) {
    failAt(line, "more follows the first graph; give one graph to a file, or use readGraphs");
  }
  return file;
}

}  // namespace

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

extern const Format kGraph6{.name = "graph6",
                            .detect = detectGraph6,
                            .read = readOnlyGraph<decodeGraph6>,
                            .markIsAName = true,
                            .graphToALine = true};
extern const Format kSparse6{.name = "sparse6",
                             .detect = detectSparse6,
                             .read = readOnlyGraph<decodeSparse6>,
                             .markIsAName = true,
                             .graphToALine = true};

}  // namespace replique::formats
