#include "formats/packed.h"

#include <bit>
#include <cmath>
#include <cstring>
#include <string>
#include <vector>

#include "base/error.h"
#include "formats/parts/reading.h"
#include "formats/parts/triangle.h"

namespace replique::formats {
namespace {

static_assert(std::endian::native == std::endian::little,
              "rows and doubles are copied as they are");

enum class EdgeForm : std::uint8_t { Triangle, EdgeLists, NonEdgeLists };
enum class WeightForm : std::uint8_t { None, Integers, Doubles };

constexpr std::uint64_t kMaxInteger = std::uint64_t{1} << 53;
constexpr std::size_t kCheckpointBytes = std::size_t{1} << 18;

// Without a destination it only counts.
class Writer {
 public:
  Writer(std::uint8_t* to, const Control& control) : to_(to), control_(control) {}

  std::uint64_t size() const { return size_; }
  void bytes(const void* from, std::size_t count) {
    if (to_ && count) std::memcpy(to_ + size_, from, count);
    if (size_ / kCheckpointBytes != (size_ + count) / kCheckpointBytes) control_.checkpoint();
    size_ += count;
  }
  void varint(std::uint64_t value) {
    do {
      const auto byte = std::uint8_t(value < 128 ? value : value | 128);
      bytes(&byte, 1);
    } while (value >>= 7);
  }

 private:
  std::uint8_t* to_;
  const Control& control_;
  std::uint64_t size_ = 0;
};

[[noreturn]] void corrupt(const std::string& fault) {
  throw Error(ErrorCode::ParseError, "the encoded graph is corrupt: " + fault);
}

class Reader {
 public:
  Reader(std::span<const std::uint8_t> bytes, const Control& control)
      : rest_(bytes), control_(control) {}

  std::size_t left() const { return rest_.size(); }
  void expect(std::uint64_t count) const {
    if (count > left()) corrupt("it ends early");
  }
  void bytes(void* to, std::size_t count) {
    expect(count);
    if (count) std::memcpy(to, rest_.data(), count);
    if (left() / kCheckpointBytes != (left() - count) / kCheckpointBytes) control_.checkpoint();
    rest_ = rest_.subspan(count);
  }
  std::uint64_t varint(std::uint64_t max, const char* what) {
    std::uint64_t value = 0;
    std::uint8_t byte = 128;
    for (unsigned shift = 0; byte >= 128 && shift < 56; shift += 7) {
      bytes(&byte, 1);
      value |= std::uint64_t{byte & 127U} << shift;
    }
    if (byte >= 128 || value > max) corrupt(std::string(what) + " is out of range");
    return value;
  }

 private:
  std::span<const std::uint8_t> rest_;
  const Control& control_;
};

// A list entry takes a byte or so where the triangle takes a bit for each pair.
EdgeForm edgeFormOf(const Graph& graph) {
  if (graph.density() < 1.0 / 9) return EdgeForm::EdgeLists;
  return graph.density() > 8.0 / 9 ? EdgeForm::NonEdgeLists : EdgeForm::Triangle;
}

WeightForm weightFormOf(const Graph& graph, const Control& control) {
  if (!graph.weighted()) return WeightForm::None;
  for (Vertex v = 0; v < graph.order(); ++v) {
    if (v % kCheckpointBytes == 0) control.checkpoint();
    const double weight = graph.weight(v);
    if (weight > double(kMaxInteger) || weight != std::floor(weight)) return WeightForm::Doubles;
  }
  return WeightForm::Integers;
}

void writeTriangle(const Graph& graph, Writer& out) {
  std::vector<std::uint64_t> row;
  for (Vertex v = 0; v < graph.order(); ++v)
    out.bytes(lowerRow(graph, v, row).data(), ceilDiv(v, 8));
}

void writeLists(const Graph& graph, Writer& out) {
  std::vector<std::uint64_t> row;
  std::vector<Vertex> lower;
  for (Vertex v = 0; v < graph.order(); ++v) {
    lower.clear();
    forEachLowerNeighbour(graph, v, row, [&](Vertex u) { lower.push_back(u); });
    out.varint(lower.size());
    Vertex next = 0;
    for (const Vertex u : lower) out.varint(u - std::exchange(next, u + 1));
  }
}

Graph readTriangle(Vertex order, Reader& in, const Control& control) {
  in.expect(order ? std::uint64_t{order} * (order - 1) / 16 : 0);
  BitMatrix bits(order);
  Buffer<std::uint64_t> row(ceilDiv(order, 64));
  for (Vertex v = 0; v < order; ++v) {
    // Rows only grow, so each covers the one before.
    in.bytes(row.data(), ceilDiv(v, 8));
    if (row[v / 64] >> (v % 64)) corrupt("a row has bits past the diagonal");
    bits.storeRow(v, row.data());
    if (v % 256 == 0) control.checkpoint();
  }
  bits.symmetrise(control);
  return Graph::fromBits(std::move(bits), control);
}

Graph readLists(Vertex order, Reader& in, const Control& control) {
  in.expect(order);
  EdgeSink edges(order);
  for (Vertex v = 0; v < order; ++v) {
    Vertex next = 0;
    for (auto count = in.varint(v, "the length of a list"); count > 0; --count) {
      // The rest of the list must still fit below v.
      next += Vertex(in.varint(v - next - count, "a neighbour"));
      edges.add(v, next++);
    }
  }
  return edges.finish(control);
}

Buffer<double> readWeights(Vertex order, WeightForm form, Reader& in) {
  if (form == WeightForm::None) return {};
  in.expect(order);
  Buffer<double> weights(order);
  double total = 0;
  for (double& weight : weights) {
    if (form == WeightForm::Doubles) {
      in.bytes(&weight, sizeof weight);
    } else {
      weight = double(in.varint(kMaxInteger, "a weight"));
    }
    total += weight;
    if (weight < 0 || !std::isfinite(total)) corrupt("a weight is out of range");
  }
  return weights;
}

}  // namespace

Buffer<std::uint8_t> packGraph(const Graph& graph, std::uint64_t maxBytes, const Control& control) {
  const EdgeForm edges = edgeFormOf(graph);
  const WeightForm weights = weightFormOf(graph, control);
  const auto write = [&](std::uint8_t* to) {
    Writer out(to, control);
    out.varint(graph.order());
    out.varint(std::uint8_t(weights));
    for (Vertex v = 0; weights != WeightForm::None && v < graph.order(); ++v) {
      const double weight = graph.weight(v);
      if (weights == WeightForm::Doubles) {
        out.bytes(&weight, sizeof weight);
      } else {
        out.varint(std::uint64_t(weight));
      }
    }
    out.varint(std::uint8_t(edges));
    if (edges == EdgeForm::Triangle) {
      writeTriangle(graph, out);
    } else {
      writeLists(edges == EdgeForm::EdgeLists ? graph : graph.complement(), out);
    }
    return out.size();
  };
  const std::uint64_t size = write(nullptr);
  if (size > maxBytes) {
    throw Error(ErrorCode::LimitExceeded, "the graph would take " + std::to_string(size) +
                                              " bytes encoded, and the limit is " +
                                              std::to_string(maxBytes) + "; pass it as a file");
  }
  Buffer<std::uint8_t> bytes(size);
  write(bytes.data());
  return bytes;
}

Graph unpackGraph(std::span<const std::uint8_t> bytes, const Control& control) {
  Reader in(bytes, control);
  const auto order = Vertex(in.varint(kMaxOrder, "the order"));
  const auto weightForm = WeightForm(in.varint(2, "the form of the weights"));
  const Buffer<double> weights = readWeights(order, weightForm, in);
  const auto edges = EdgeForm(in.varint(2, "the form of the edges"));
  Graph graph = edges == EdgeForm::Triangle ? readTriangle(order, in, control)
                                            : readLists(order, in, control);
  if (in.left() > 0) corrupt("bytes follow its last row");
  if (edges == EdgeForm::NonEdgeLists) graph = graph.complement();
  return weightForm == WeightForm::None ? graph : graph.withWeights(weights);
}

}  // namespace replique::formats
