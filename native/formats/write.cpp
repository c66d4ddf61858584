#include "formats/write.h"

#include <array>
#include <vector>

#include "base/error.h"
#include "base/parallel.h"
#include "formats/format.h"
#include "formats/parts/label_comments.h"
#include "formats/parts/triangle.h"
#include "formats/parts/writer.h"

namespace replique::formats {
namespace {

constexpr std::size_t kPieceBytes = std::size_t{1} << 19;

}  // namespace

void refuseToWrite(const std::string& message) { throw Error(ErrorCode::InvalidArgument, message); }

Labels Writer::words(const std::function<std::string(Vertex)>& wordOf) const {
  Labels words;
  for (Vertex v = 0; v < graph.order(); ++v) {
    if (v % 4096 == 0) control.checkpoint();
    words.addName(wordOf(v));
  }
  return words;
}

void Writer::refuseWeights() const {
  if (!graph.weighted()) return;
  refuseToWrite("the format " + options.format +
                " cannot hold vertex weights; write DIMACS, or set " +
                "weights to false (--no-weights) to leave them out");
}

Labels Writer::numbers() const {
  return words([](Vertex v) { return std::to_string(v + 1); });
}

void Writer::vertexLines(const ByteSink& to,
                         const std::function<void(std::string&, Vertex)>& append) const {
  std::string text;
  for (Vertex v = 0; v < graph.order(); ++v) {
    append(text, v);
    text += '\n';
    if (text.size() < kPieceBytes / 8) continue;
    control.checkpoint();
    to(std::exchange(text, {}));
  }
  to(text);
}

void Writer::labelComments(std::string_view mark, const ByteSink& to) const {
  bool needed = labels.hasNames();
  for (Vertex v = 0; v < labels.size() && !needed; ++v) needed = labels.number(v) != v + 1;
  if (!needed) return;
  vertexLines(
      to, [&](std::string& text, Vertex v) { appendLabelComment(text.append(mark), labels, v); });
}

void Writer::edges(const Labels& words, const EdgeStyle& style) const {
  struct Piece {
    Vertex begin;
    Vertex end;
    std::string text;
  };
  std::array<Piece, 8> pieces;
  const std::size_t meanLength = words.text().size() / (words.size() + 1) + 1;
  const std::size_t rowCost = graph.layout() == Layout::Sparse ? 1 : graph.order() / 64;
  for (Vertex next = 0; next < graph.order();) {
    std::size_t used = 0;
    for (; used < pieces.size() && next < graph.order(); ++used) {
      pieces[used].begin = next;
      for (std::size_t cost = 0; cost < kPieceBytes && next < graph.order(); ++next) {
        cost += rowCost +
                graph.degree(next) * (words.name(next).size() + meanLength + style.before.size());
      }
      pieces[used].end = next;
    }
    parallelFor(control, used, [&](std::size_t i) {
      std::string& text = pieces[i].text;
      text.clear();
      std::vector<std::uint64_t> row;
      std::string before;
      std::string after;
      for (Vertex v = pieces[i].begin; v < pieces[i].end; ++v) {
        before = style.before;
        after.clear();
        if (style.listed) {
          after.append(style.between).append(words.name(v));
        } else {
          before.append(words.name(v)) += style.between;
        }
        after.append(style.after) += '\n';
        const auto line = [&](Vertex u) {
          text.append(before).append(words.name(u)).append(after);
        };
        forEachLowerNeighbour(graph, v, row, line);
        if (style.listed && graph.degree(v) == 0) line(v);
      }
    });
    for (const Piece& piece : std::span(pieces).first(used)) sink(piece.text);
  }
}

}  // namespace replique::formats

void replique::formatGraph(const Graph& graph, const Labels& labels, const WriteOptions& options,
                           const ByteSink& sink, const Control& control) {
  if (labels.listed() && labels.size() != graph.order()) {
    formats::refuseToWrite("labels: expected " + std::to_string(graph.order()) + ", got " +
                           std::to_string(labels.size()));
  }
  const formats::Format& format = formats::formatNamed(options.format);
  if (!format.write)
    formats::refuseToWrite("the format " + options.format + " can be read but not written");
  format.write({graph, labels, options, sink, control});
}
