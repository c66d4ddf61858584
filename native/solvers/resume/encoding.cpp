#include "solvers/resume/encoding.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <string>
#include <string_view>

#include "base/error.h"
#include "graph/cliques.h"

namespace replique {
namespace {

constexpr std::string_view kMagic = "RPLC";
constexpr std::uint8_t kVersion = 1;
constexpr std::size_t kChecksumBytes = 8;
constexpr double kMostWork = 0x1p62;

// FNV-1a. Each step is one to one, so no change to a single byte goes unseen.
std::uint64_t checksumOf(std::span<const std::uint8_t> bytes) {
  std::uint64_t sum = 0xcbf29ce484222325;
  for (const std::uint8_t byte : bytes) sum = (sum ^ byte) * 0x100000001b3;
  return sum;
}

struct Writer {
  void byte(std::uint8_t value) { bytes.push_back(value); }
  void word(std::uint64_t value) {
    for (int shift = 0; shift < 64; shift += 8) byte(std::uint8_t(value >> shift));
  }
  void real(double value) { word(std::bit_cast<std::uint64_t>(value)); }
  void varint(std::uint64_t value) {
    for (; value >= 128; value >>= 7) byte(std::uint8_t(value | 128));
    byte(std::uint8_t(value));
  }
  // Each is a step from the one before: 2n for n up, and 2n - 1 for n down.
  void list(std::span<const Vertex> vertices) {
    varint(vertices.size());
    std::uint64_t last = 0;
    for (const Vertex v : vertices) {
      varint(v >= last ? 2 * (v - last) : 2 * (last - v) - 1);
      last = v;
    }
  }

  std::vector<std::uint8_t> bytes;
};

[[noreturn]] void corrupt(const std::string& fault) {
  throw Error(ErrorCode::ParseError, "the checkpoint is corrupt: " + fault);
}

struct Reader {
  std::uint8_t byte() {
    if (rest.empty()) corrupt("it ends early");
    const std::uint8_t value = rest[0];
    rest = rest.subspan(1);
    return value;
  }
  std::uint64_t word() {
    std::uint64_t value = 0;
    for (int shift = 0; shift < 64; shift += 8) value |= std::uint64_t{byte()} << shift;
    return value;
  }
  double real(double most = HUGE_VAL) {
    const auto value = std::bit_cast<double>(word());
    if (!(value >= 0 && value <= most)) corrupt("a number is out of range");
    return value;
  }
  std::uint64_t varint() {
    std::uint64_t value = 0;
    for (int shift = 0; shift < 56; shift += 7) {
      const std::uint8_t next = byte();
      value |= std::uint64_t{next & 127U} << shift;
      if (next < 128) return value;
    }
    corrupt("a number is out of range");
  }
  std::vector<Vertex> list(Vertex order) {
    const std::uint64_t count = varint();
    if (count > rest.size()) corrupt("it ends early");
    std::vector<Vertex> vertices(count);
    std::uint64_t last = 0;
    for (Vertex& v : vertices) {
      const std::uint64_t step = varint();
      // A step below 0 wraps round to a number that is too large.
      last = step % 2 == 0 ? last + step / 2 : last - (step + 1) / 2;
      if (last >= order) corrupt("a vertex is out of range");
      v = Vertex(last);
    }
    return vertices;
  }
  std::vector<Vertex> clique(const Graph& graph) {
    std::vector<Vertex> vertices = list(graph.order());
    if (!isClique(graph, vertices)) corrupt("a set of its vertices does not fit the graph");
    return vertices;
  }

  std::span<const std::uint8_t> rest;
};

// Returns what lies between the version and the checksum.
std::span<const std::uint8_t> unwrap(std::span<const std::uint8_t> bytes) {
  if (bytes.size() < kMagic.size() || !std::ranges::equal(bytes.first(kMagic.size()), kMagic)) {
    throw Error(ErrorCode::ParseError, "not a checkpoint: it does not start with RPLC");
  }
  Reader in{bytes.subspan(kMagic.size())};
  // Before the checksum, which a later version may compute in another way.
  const std::uint8_t version = in.byte();
  if (version > kVersion) {
    throw Error(ErrorCode::ParseError, "the checkpoint is of version " + std::to_string(version) +
                                           ", and this replique reads up to version " +
                                           std::to_string(kVersion) + ": upgrade it");
  }
  if (version == 0) corrupt("its version is 0");
  if (in.rest.size() < kChecksumBytes) corrupt("it ends early");
  if (Reader{bytes.last(kChecksumBytes)}.word() !=
      checksumOf(bytes.first(bytes.size() - kChecksumBytes))) {
    corrupt("its checksum does not match");
  }
  return in.rest.first(in.rest.size() - kChecksumBytes);
}

void checkIdentity(Reader& in, const Identity& identity) {
  const auto refuse = [](const std::string& how) {
    throw Error(ErrorCode::InvalidOption, "resume: the checkpoint was made " + how);
  };
  constexpr const char* kQuestions[] = {"a clique", "an independent set", "a vertex cover"};
  const std::uint8_t question = in.byte();
  if (question >= std::size(kQuestions)) corrupt("its problem is unknown");
  if (Question(question) != identity.question) {
    refuse(std::string("for ") + kQuestions[question] + ", not " +
           kQuestions[int(identity.question)]);
  }
  if (const std::uint64_t order = in.varint(); order != identity.order) {
    refuse("for another graph, of " + std::to_string(order) + " vertices");
  }
  if (in.word() != identity.edges) refuse("for another graph, with other edges");
  if (in.word() != identity.weights) refuse("with other weights");
  if (in.word() != identity.constraints) refuse("with another containing or excluding");
}

}  // namespace

std::vector<std::uint8_t> encodeCheckpoint(const Checkpoint& checkpoint, const Identity& identity) {
  Writer out{{kMagic.begin(), kMagic.end()}};
  out.byte(kVersion);
  out.byte(std::uint8_t(identity.question));
  out.varint(identity.order);
  for (const std::uint64_t digest : {identity.edges, identity.weights, identity.constraints}) {
    out.word(digest);
  }
  out.byte(checkpoint.isShare);
  for (const double value : {checkpoint.bound, checkpoint.elapsedMs, checkpoint.work}) {
    out.real(value);
  }
  out.list(checkpoint.best);
  out.varint(checkpoint.pieces.size());
  for (const Piece& piece : checkpoint.pieces) {
    out.list(piece.clique);
    out.list(piece.candidates);
    out.byte(std::uint8_t(piece.approach));
    out.byte(piece.continuesFamily);
    // Arithmetic on an unknown estimate may have left no number at all.
    out.real(piece.work >= 0 ? piece.work : HUGE_VAL);
  }
  out.word(checksumOf(out.bytes));
  return std::move(out.bytes);
}

Checkpoint decodeCheckpoint(std::span<const std::uint8_t> bytes, const Identity& identity,
                            const Graph& graph, const Control& control) {
  Reader in{unwrap(bytes)};
  checkIdentity(in, identity);
  Checkpoint checkpoint;
  checkpoint.isShare = in.byte() != 0;
  checkpoint.bound = in.real();
  checkpoint.elapsedMs = in.real(kMostWork);
  checkpoint.work = in.real(kMostWork);
  checkpoint.best = in.clique(graph);
  for (std::uint64_t left = in.varint(); left > 0; --left) {
    control.checkpoint();
    Piece& piece = checkpoint.pieces.emplace_back();
    piece.clique = in.clique(graph);
    piece.candidates = in.list(graph.order());
    // A later release may give advice that this one does not know.
    const std::uint8_t approach = in.byte();
    if (approach <= std::uint8_t(Approach::Prices)) piece.approach = Approach(approach);
    piece.continuesFamily = in.byte() == 1;
    piece.work = in.real();
  }
  if (!in.rest.empty()) corrupt("bytes follow its last piece");
  return checkpoint;
}

}  // namespace replique
