#include "graph/group_graph.h"

#include <algorithm>
#include <atomic>
#include <bit>
#include <vector>

#include "base/bits.h"
#include "base/error.h"
#include "base/pacer.h"
#include "base/parallel.h"
#include "base/stack.h"
#include "graph/room.h"

namespace replique {
namespace {

using Word = std::uint64_t;

constexpr std::size_t kRowsPerTask = 16 * BitMatrix::kBandRows;
// Sorting takes about as long for one vertex as a row of bits does for this many words.
constexpr std::size_t kWordsPerSorted = 16;

// The groups of each vertex.
class Memberships {
 public:
  struct Group {
    std::span<const Vertex> members;
    const Word* bits;  // the same as a row of bits, where that is the smaller; or null
  };

  Memberships(Vertex order, std::span<const Vertex> members, const Control& control)
      : order_(order), pacer_(control) {
    split(members);
    Buffer<Vertex> counts(order);
    forEachMembership([&](Vertex v, std::size_t) { ++counts[v]; });
    groupsOf_ = AdjacencyLists::withLengths(counts);
    forEachMembership([&](Vertex v, std::size_t group) {
      groupsOf_.targets[groupsOf_.offsets[v] + --counts[v]] = Vertex(group);
    });
  }

  Vertex order() const { return order_; }
  std::size_t words() const { return ceilDiv(order_, 64); }

  template <typename Visit>
  void forEachGroupOf(Vertex v, const Visit& visit) const {
    for (const Vertex group : groupsOf_[v]) visit(groups_[group]);
  }

 private:
  void split(std::span<const Vertex> members) {
    if (members.size() >= kEndOfGroup) {
      throw Error(ErrorCode::LimitExceeded, "the groups have 2^32 members or more in all");
    }
    for (auto first = members.begin(); first != members.end();) {
      const auto last = std::find(first, members.end(), kEndOfGroup);
      const std::span<const Vertex> group(first, last);
      pacer_.spend(group.size() + 1);
      if (group.size() > 1) groups_.push({group, bitsIfSmaller(group)});
      first = last + (last != members.end());
    }
  }

  const Word* bitsIfSmaller(std::span<const Vertex> group) {
    // A short row of bits is not worth an allocation.
    constexpr std::size_t kFewestWords = 32;
    if (group.size_bytes() < std::max(words(), kFewestWords) * sizeof(Word)) return nullptr;
    Word* bits = rows_.emplace_back(words()).data();
    for (const Vertex v : group) setBit(bits, v);
    return bits;
  }

  template <typename Visit>
  void forEachMembership(const Visit& visit) {
    for (std::size_t group = 0; group < groups_.size(); ++group) {
      pacer_.spend(groups_[group].members.size());
      for (const Vertex v : groups_[group].members) visit(v, group);
    }
  }

  Vertex order_;
  Pacer pacer_;
  Stack<Group> groups_;
  std::vector<Buffer<Word>> rows_;
  AdjacencyLists groupsOf_;
};

// The union of one vertex's groups, less the vertex. What it returns lasts until the next call.
class Unions {
 public:
  Unions(const Memberships& memberships, const Control& control)
      : memberships_(memberships), pacer_(control) {}

  Vertex degree(Vertex v) {
    if (hasFewNeighbours(v)) return Vertex(sorted(v).size());
    Vertex count = 0;
    for (const Word word : bits(v)) count += std::popcount(word);
    return count;
  }

  std::span<Word> bits(Vertex v) {
    row_.assign(memberships_.words(), 0);
    const std::span<Word> row(row_.data(), row_.size());
    pacer_.spend(row.size());
    memberships_.forEachGroupOf(v, [&](const Memberships::Group& group) {
      pacer_.spend(group.bits ? row.size() : group.members.size());
      if (group.bits) {
        for (std::size_t i = 0; i < row.size(); ++i) row[i] |= group.bits[i];
      } else {
        for (const Vertex u : group.members) setBit(row.data(), u);
      }
    });
    clearBit(row.data(), v);
    return row;
  }

  void copyNeighbours(Vertex v, Vertex* to) {
    if (hasFewNeighbours(v)) {
      std::ranges::copy(sorted(v), to);
    } else {
      forEachBit(bits(v), [&](Vertex u) { *to++ = u; });
    }
  }

  void copyNonNeighbours(Vertex v, Vertex* to) {
    const std::span<Word> row = bits(v);
    for (Word& word : row) word = ~word;
    forEachBit(row, [&](Vertex u) {
      if (u != v && u < memberships_.order()) *to++ = u;
    });
  }

 private:
  bool hasFewNeighbours(Vertex v) const {
    std::size_t most = 0;
    memberships_.forEachGroupOf(v, [&](const auto& group) { most += group.members.size(); });
    return most * kWordsPerSorted < memberships_.words();
  }

  std::span<const Vertex> sorted(Vertex v) {
    list_.resize(0);
    memberships_.forEachGroupOf(v, [&](const auto& group) { list_.append(group.members); });
    pacer_.spend(list_.size() * kWordsPerSorted);
    Vertex* first = list_.data();
    Vertex* last = std::remove(first, first + list_.size(), v);
    std::sort(first, last);
    return {first, std::unique(first, last)};
  }

  const Memberships& memberships_;
  Pacer pacer_;
  Stack<Word> row_;
  Stack<Vertex> list_;
};

}  // namespace

// It goes through the unions twice: to count them, which settles the layout, and to write them.
Graph groupGraph(Vertex order, std::span<const Vertex> members, const Control& control) {
  requireRoomForGraph(order, 0, 0);
  const Memberships memberships(order, members, control);
  const auto inRanges = [&](const auto& task) {
    parallelRanges(control, order, kRowsPerTask, [&](std::size_t begin, std::size_t end) {
      Unions unions(memberships, control);
      task(unions, Vertex(begin), Vertex(end));
    });
  };

  Buffer<Vertex> lengths(order);
  std::atomic<std::uint64_t> arcs{0};
  std::atomic<std::uint64_t> nonArcs{0};
  inRanges([&](Unions& unions, Vertex begin, Vertex end) {
    std::uint64_t sum = 0;
    for (Vertex v = begin; v < end; ++v) sum += lengths[v] = unions.degree(v);
    const std::uint64_t others = std::uint64_t{end - begin} * (order - 1) - sum;
    requireRoomForGraph(order, double(arcs += sum) / 2, double(nonArcs += others) / 2);
  });

  const Layout layout = layoutFor(order, double(arcs) / 2);
  if (layout == Layout::Bits) {
    BitMatrix matrix(order);
    inRanges([&](Unions& unions, Vertex begin, Vertex end) {
      for (Vertex v = begin; v < end; ++v) matrix.storeRow(v, unions.bits(v).data());
    });
    return Graph::fromBits(std::move(matrix), control);
  }
  const bool complemented = layout == Layout::SparseComplement;
  if (complemented) {
    for (Vertex& length : lengths) length = order - 1 - length;
  }
  AdjacencyLists lists = AdjacencyLists::withLengths(lengths);
  const auto copy = complemented ? &Unions::copyNonNeighbours : &Unions::copyNeighbours;
  inRanges([&](Unions& unions, Vertex begin, Vertex end) {
    for (Vertex v = begin; v < end; ++v) (unions.*copy)(v, lists.targets.data() + lists.offsets[v]);
  });
  return Graph::fromLists(std::move(lists), control, complemented);
}

}  // namespace replique
