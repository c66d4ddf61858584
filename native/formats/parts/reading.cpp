#include "formats/parts/reading.h"

#include <algorithm>
#include <cmath>

#include "base/error.h"
#include "formats/bytes/decoding.h"
#include "formats/bytes/file_limits.h"
#include "formats/bytes/text.h"

namespace replique::formats {

bool Warnings::has(std::string_view kind) const {
  return std::find(kinds_.begin(), kinds_.end(), kind) != kinds_.end();
}

void Warnings::add(std::string_view kind, std::uint64_t line, const std::string& message) {
  if (has(kind)) return;
  kinds_.push_back(kind);
  messages_.push_back(atLine(line, message));
}

std::uint64_t countFrom(std::string_view word, std::string_view what, const Lines& lines) {
  const auto count = parseCount(word);
  if (!count) lines.fail("expected " + std::string(what) + ", got " + shown(word));
  return *count;
}

Vertex declaredOrder(std::uint64_t order, std::uint64_t line) {
  if (order <= kMaxOrder) return Vertex(order);
  const std::string count = order == kUnknownSize ? "over 10^19" : to_string(order);
  throw Error(ErrorCode::LimitExceeded,
              atLine(line, count + " vertices are past the limit of " + to_string(kMaxOrder)),
              line);
}

Vertex orderFrom(std::string_view word, const Lines& lines) {
  return declaredOrder(countFrom(word, "the number of vertices", lines), lines.number());
}

Vertex vertexFrom(std::string_view word, Vertex order, const Lines& lines, Vertex first) {
  const auto number = parseCount(word);
  if (number && *number >= first && *number - first < order) return Vertex(*number - first);
  lines.fail("expected a vertex from " + to_string(first) + " to " +
             to_string(std::int64_t{order} + first - 1) + ", got " + shown(word) +
             (number == 0U && first == 1 ? "; this format counts from 1" : ""));
}

double weightFrom(std::string_view word, const std::string& owner, std::uint64_t line,
                  Warnings& warnings) {
  const auto weight = parseReal(word);
  if (!weight || !std::isfinite(*weight) || *weight < 0) {
    const bool comma = word.find(',') != std::string_view::npos;
    failAt(line, "weight of " + owner + ": expected a finite number that is not negative, got " +
                     shown(word) +
                     (comma ? "; write a decimal point, and no thousands separator" : ""));
  }
  if (*weight > double(kMaxExactInteger) && allDigits(word) && !warnings.has("rounded")) {
    warnings.add("rounded", line, "weights past 2^53 are rounded to 16 digits");
  }
  return *weight + 0.0;
}

double weightFrom(std::string_view word, Vertex vertex, const Lines& lines, Warnings& warnings) {
  return weightFrom(word, "vertex " + to_string(vertex + 1), lines.number(), warnings);
}

bool nextContent(Lines& lines, std::string_view& line) {
  while (lines.next(line)) {
    line = trimmed(line);
    if (!line.empty() && !isComment(line)) return true;
  }
  return false;
}

std::string_view asUtf8(std::string_view text, std::string& storage, std::uint64_t line,
                        Warnings& warnings) {
  if (isUtf8(text)) return text;
  storage = fromWindows1252(text);
  if (!warnings.has("encoding")) {
    warnings.add("encoding", line,
                 "the text is not UTF-8, so it is read as Windows-1252, as in " + shown(storage) +
                     "; set encoding (--encoding) to say what it is");
  }
  return storage;
}

void failCutOff(Vertex order, Vertex count, const char* what) {
  failAt(0, to_string(order) + " vertices need as many " + what + ", but there are " +
                to_string(count) + "; the file may be cut off");
}

void expectEnd(std::string_view rest, const Lines& lines) {
  rest = trimmed(rest);
  if (!rest.empty() && !isComment(rest)) {
    lines.fail("expected the end of the line, got " + shown(rest));
  }
}

void requireBacking(std::uint64_t order, const Input& input) {
  const std::uint64_t bytes = input.source().storedBytes();
  const std::uint64_t limit = kFreeVertices + kVerticesPerByte * bytes;
  if (order <= limit) return;
  throw Error(ErrorCode::LimitExceeded, to_string(order) + " vertices are past the limit of " +
                                            to_string(limit) + " for a file of " +
                                            to_string(bytes) + " bytes");
}

Graph weighted(const Graph& graph, std::span<const double> weights) {
  double total = 0;
  for (const double weight : weights) total += weight;
  if (!std::isfinite(total)) failAt(0, "the sum of the weights is too large for a double");
  return graph.withWeights(weights);
}

void EdgeSink::flush() {
  builder_.addEdges(pending_);
  pending_.clear();
}

void EdgeSink::addOneBased(std::span<const std::uint64_t> ends) {
  const std::size_t start = pending_.size();
  pending_.resize(start + ends.size());
  Vertex* to = pending_.data() + start;
  Vertex loops = 0;
  for (std::size_t i = 0; i < ends.size(); i += 2) {
    to[i] = Vertex(ends[i] - 1);
    to[i + 1] = Vertex(ends[i + 1] - 1);
    loops += to[i] == to[i + 1];
  }
  counts.loops += loops;
  counts.listed += ends.size() / 2;
  if (pending_.size() >= kBatch) flush();
}

Graph EdgeSink::finish(const Input& input) {
  requireBacking(order_, input);
  return finish(input.control());
}

Graph EdgeSink::finish(const Control& control) {
  flush();
  return std::move(builder_).finish(control);
}

void checkEdgeCount(std::uint64_t declared, const EdgeCounts& counts, const Graph& graph,
                    std::uint64_t headerLine, Warnings& warnings) {
  const std::uint64_t listed = counts.listed;
  const std::uint64_t distinct = graph.edgeCount();
  const auto isWithSomeLoops = [&](std::uint64_t count, unsigned times) {
    return declared >= times * count && declared <= times * (count + counts.loops + counts.leftOut);
  };
  if (declared == listed || isWithSomeLoops(distinct, 1)) return;
  const std::string mismatch = "the header declares " + to_string(declared) +
                               " edges, but the file has " +
                               to_string(listed < declared ? listed : distinct);
  if (listed > declared) return warnings.add("edge count", headerLine, mismatch);
  if (declared != 2 * listed && !isWithSomeLoops(distinct, 2)) {
    failAt(headerLine, mismatch + "; it may be cut off. If it is whole, correct the header");
  }
  warnings.add("edge count", headerLine,
               mismatch + "; it is taken to count each edge twice, and the file to be whole");
}

Vertex readOrderLine(Lines& lines) {
  std::string_view line;
  if (!nextContent(lines, line)) failAt(0, "there is no number of vertices");
  const Vertex order = orderFrom(takeWord(line), lines);
  expectEnd(line, lines);
  return order;
}

}  // namespace replique::formats
