#include "graph/pairs/vector_graph.h"

#include <vector>

#include "base/bits.h"
#include "base/error.h"
#include "base/pacer.h"

namespace replique {
namespace {

static_assert(kScreenColumns == PairBlock::kStripColumns);

// More than the few roundings to floats in a screened distance can come to.
constexpr double kFloatSlack = 0x1p-19;
// Pairs that screening leaves in doubt are settled together, up to about so many.
constexpr std::size_t kMostDoubts = 1 << 14;
constexpr std::size_t kDoubtsAhead = 4;

// Judges blocks of the pairs between two panels.
class PanelJudge {
 public:
  PanelJudge(const VectorPanel& rows, const VectorPanel& columns, const VectorRule& rule,
             const Control& control)
      : rows_(rows),
        columns_(columns),
        rule_(rule),
        control_(control),
        limits_(rule.squareLimits<double>(1)) {
    // If a and b err by the shares p and q, then 2 a·b errs by at most 2 |a| |b| (p + q + pq), and
    // 2 |a| |b| is at most |a|² + |b|².
    const double p = rows.roundingError();
    const double q = columns.roundingError();
    screening_ = {rows.depth(), float(p + q + p * q + kFloatSlack),
                  rule.squareLimits<float>(columns.frame().scale)};
  }

  void operator()(const PairBlock& block, std::uint32_t* bits) const {
    const auto screen = vectorKernels().screen;
    Pacer pacer(control_);
    std::uint32_t unsure[PairBlock::kRows] = {};
    std::vector<Pair> doubts;
    for (Vertex first = block.columns.begin; first < block.columns.end; first += kScreenColumns) {
      pacer.spend(rule_.dimensions * kScreenColumns);
      if (screen(rows_.roundedFrom(block.rows.begin), block.rows.size(),
                 columns_.roundedFrom(first), screening_, block.stripAt(first, bits), unsure)) {
        listDoubts(block, first, unsure, doubts);
      }
      if (doubts.size() >= kMostDoubts) settle(block, doubts, bits, pacer);
    }
    settle(block, doubts, bits, pacer);
  }

 private:
  struct Pair {
    Vertex row;
    Vertex column;
  };

  static void listDoubts(const PairBlock& block, Vertex firstColumn, const std::uint32_t* unsure,
                         std::vector<Pair>& doubts) {
    // Two rows at a time.
    for (Vertex i = 0; i < block.rows.size(); i += 2) {
      forEachBit(unsure[i] | std::uint64_t{unsure[i + 1]} << 32, 0, [&](Vertex bit) {
        const Pair pair{block.rows.begin + i + bit / 32, firstColumn + bit % 32};
        const bool exists = pair.row < block.rows.end && pair.column < block.columns.end;
        if (exists && pair.column < pair.row) doubts.push_back(pair);
      });
    }
  }

  // The unrounded vectors are seldom in the cache, so they are fetched a few pairs ahead.
  void settle(const PairBlock& block, std::vector<Pair>& doubts, std::uint32_t* bits,
              Pacer& pacer) const {
    for (std::size_t i = 0; i < doubts.size(); ++i) {
      const Pair later = doubts[std::min(i + kDoubtsAhead, doubts.size() - 1)];
      rows_.prefetch(later.row);
      columns_.prefetch(later.column);
      pacer.spend(rule_.dimensions);
      const auto [row, column] = doubts[i];
      const auto bit = std::uint32_t(joins(row, column)) << (column % kScreenColumns);
      block.stripAt(column, bits)[row - block.rows.begin] |= bit;
    }
    doubts.clear();
  }

  bool joins(Vertex row, Vertex column) const {
    const VectorRow a = rows_.row(row);
    const VectorRow b = columns_.row(column);
    const double square = rows_.rowKernels().squaredDistance(
        a.data, rows_.factor(row), b.data, columns_.factor(column), rule_.dimensions);
    const bool in = (square > limits_.sureLeast) & (square < limits_.sureMost);
    const bool out = (square < limits_.possibleLeast) | (square > limits_.possibleMost);
    return in != out ? in : rule_.joins(a, b);
  }

  const VectorPanel& rows_;
  const VectorPanel& columns_;
  const VectorRule& rule_;
  const Control& control_;
  SquareLimits<double> limits_;
  Screening screening_{};
};

}  // namespace

void VectorGraphBuilder::hold(VectorValues values, const Control& control) {
  VectorPanel& held = held_.emplace(rule_);
  held.load(std::move(values), nullptr, control);
  judgePairs(held, held, control);
}

Buffer<std::uint8_t> VectorGraphBuilder::compare(VectorValues values, const Control& control) {
  if (!held_) throw Error(ErrorCode::Internal, "there are no vectors to compare with");
  const VectorPanel& held = *held_;
  VectorPanel& passing = passing_ ? *passing_ : passing_.emplace(rule_);
  passing.load(std::move(values), &held.frame(), control);
  judgePairs(passing, held, control);
  return passing.takeBytes();
}

void VectorGraphBuilder::release() {
  held_.reset();
  passing_.reset();
}

void VectorGraphBuilder::judgePairs(const VectorPanel& rows, const VectorPanel& columns,
                                    const Control& control) {
  if (rows.vertices().end > collector_.order()) {
    throw Error(ErrorCode::Internal, "there are more vectors than vertices");
  }
  collector_.addAll(rows.vertices(), columns.vertices(), PanelJudge(rows, columns, rule_, control),
                    control);
}

Graph VectorGraphBuilder::finish(const Control& control) && {
  release();
  return std::move(collector_).finish(control);
}

}  // namespace replique
