// McKay's graph6 and sparse6: six bits to a character, offset by 63, with vertices from 0.
#include <algorithm>
#include <bit>

#include "formats/detect.h"
#include "formats/reading.h"
#include "formats/text.h"
#include "formats/triangle.h"

namespace replique::formats {
namespace {

using std::to_string;

constexpr std::string_view kGraph6Mark = ">>graph6<<";
constexpr std::string_view kSparse6Mark = ">>sparse6<<";

bool isSextet(char c) { return c >= '?' && c <= '~'; }
bool isSpace(char c) { return c == '\n' || c == '\r' || blankLength({&c, 1}); }

bool allSextets(std::string_view text) {
  return !text.empty() && std::all_of(text.begin(), text.end(), isSextet);
}

std::uint64_t graph6Length(std::uint64_t order) { return ceilDiv(order * (order - 1) / 2, 6); }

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

// The one graph of an input. Its line may be gigabytes long, so it is never held whole.
class Sextets {
 public:
  Sextets(Input& input, std::string_view mark, std::string_view lead) : input_(input) {
    skipSpace();
    if (input.peek(mark.size()) == mark) input.skip(mark.size());
    skipSpace();
    const std::string_view start = input.peek(16);
    std::string_view rest = start.substr(std::min(lead.size(), start.size()));
    const auto order = start.starts_with(lead) ? takeOrder(rest) : std::nullopt;
    if (!order) {
      fail("expected a " + std::string(mark.substr(2, mark.size() - 4)) + " graph, got " +
           shown(start));
    }
    order_ = declaredOrder(*order, line_);
    input.skip(start.size() - rest.size());
  }

  Vertex order() const { return order_; }
  [[noreturn]] void fail(const std::string& message) const { failAt(line_, message); }

  // Empty at the end of the graph.
  std::string_view next() {
    input_.control().checkpoint();
    const std::string_view text = input_.peek(1 << 18);
    const auto count =
        std::size_t(std::find_if_not(text.begin(), text.end(), isSextet) - text.begin());
    if (count < text.size() && !isSpace(text[count])) {
      fail("expected a character from ? to ~, got " + shown(text.substr(count, 1)));
    }
    input_.skip(count);
    return text.substr(0, count);
  }

  void expectEnd() {
    skipSpace();
    if (!input_.peek(1).empty()) fail("more follows the first graph; give one graph to a file");
  }

 private:
  void skipSpace() {
    for (bool more = true; more;) {
      const std::string_view text = input_.peek(4096);
      const auto end = std::find_if_not(text.begin(), text.end(), isSpace);
      line_ += std::count(text.begin(), end, '\n');
      input_.skip(std::size_t(end - text.begin()));
      more = !text.empty() && end == text.end();
    }
  }

  Input& input_;
  Vertex order_ = 0;
  std::uint64_t line_ = 1;
};

}  // namespace

std::optional<Format> detectGraph6(const Sample& sample) {
  std::string_view line = trimmed(sample.lines[0].text);
  if (line.starts_with(kGraph6Mark)) return Format::Graph6;
  if (line.starts_with(kSparse6Mark)) return Format::Sparse6;
  const std::string_view last = trimmed(sample.lines.back().text);
  if (!allSextets(last.substr(last.starts_with(':')))) return std::nullopt;
  if (line.starts_with(':') && allSextets(line.substr(1))) return Format::Sparse6;
  if (!allSextets(line)) return std::nullopt;
  // The bar is a sextet, and also a separator of names.
  const bool pair = std::count(line.begin(), line.end(), '|') == 1;
  if (sample.cut || (!pair && sample.lines.size() == 1)) return Format::Graph6;
  const auto order = takeOrder(line);
  if (order && graph6Length(*order) == line.size()) return Format::Graph6;
  return std::nullopt;
}

GraphFile readGraph6(Input& input) {
  Sextets sextets(input, kGraph6Mark, "");
  const Vertex order = sextets.order();
  std::uint64_t left = graph6Length(order);
  const std::string need = "a graph6 graph of " + to_string(order) + " vertices needs " +
                           to_string(left) + " more characters, but the line is ";
  const std::string tooShort = need + "shorter; it may be cut off";
  if (left > input.source().mostBytes()) sextets.fail(tooShort);
  input.source().expect(left);

  // The bits are the rows of the lower triangle, end to end.
  BitMatrix bits(order);
  Vertex row = 1;
  Vertex column = 0;
  std::uint64_t pending = 0;
  unsigned count = 0;
  for (std::string_view text; !(text = sextets.next()).empty(); left -= text.size()) {
    if (text.size() > left) sextets.fail(need + "longer");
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
  if (left) sextets.fail(tooShort);
  if (pending) sextets.fail("the graph6 line has bits set past its last pair of vertices");
  sextets.expectEnd();
  bits.symmetrise(input.control());
  return {Graph::fromBits(std::move(bits), input.control()), Labels(0), Format::Graph6, {}};
}

GraphFile readSparse6(Input& input) {
  Sextets sextets(input, kSparse6Mark, ":");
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
      if (padded) sextets.fail("expected vertices below " + to_string(order) + " in sparse6");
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
  if (input.peek(1).empty() && edges.listed() > 100) {
    warnings.add("unended", 0, "the sparse6 line has no line end, so it may be cut off");
  }
  sextets.expectEnd();
  return {edges.finish(input), Labels(0), Format::Sparse6, warnings.take()};
}

}  // namespace replique::formats
