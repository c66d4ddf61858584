#include "graph/pairs/string_graph.h"

#include <algorithm>
#include <cmath>
#include <vector>

#include "base/pacer.h"
#include "base/stack.h"
#include "graph/builder.h"
#include "graph/pairs/pair_collector.h"
#include "kernels/strings/kernels.h"

namespace replique {
namespace {

// No distance between strings of JavaScript is as large.
constexpr double kBeyondAnyDistance = 0x1p40;

// The strings with their code points numbered from 0, so that a table of symbols is short.
class Strings {
 public:
  Strings(std::span<const std::uint32_t> codePoints, std::span<const std::uint32_t> offsets,
          const Control& control)
      : symbols_(codePoints.size()), offsets_(offsets) {
    std::vector<std::uint32_t> numbers;  // one more than each code point's symbol, or 0
    Pacer pacer(control);
    for (std::size_t i = 0; i < codePoints.size(); ++i) {
      pacer.spend(1);
      if (codePoints[i] >= numbers.size()) numbers.resize(codePoints[i] + std::size_t{1});
      std::uint32_t& number = numbers[codePoints[i]];
      if (number == 0) number = ++alphabet_;
      symbols_[i] = number - 1;
    }
  }

  std::uint32_t alphabet() const { return alphabet_; }
  std::span<const std::uint32_t> operator[](Vertex v) const {
    return {symbols_.data() + offsets_[v], symbols_.data() + offsets_[v + 1]};
  }
  Texts texts(VertexRange range) const {
    return {symbols_.data(), &offsets_[range.begin], range.size()};
  }
  std::size_t longest(VertexRange range) const {
    std::size_t length = 0;
    for (Vertex v = range.begin; v < range.end; ++v) length = std::max(length, (*this)[v].size());
    return length;
  }

 private:
  Buffer<std::uint32_t> symbols_;
  std::span<const std::uint32_t> offsets_;
  std::uint32_t alphabet_ = 0;
};

// Narrower lanes hold more patterns. For the edit distance a pattern had best fit in one lane, and
// for the Hamming distance only its score must.
bool fitsLanes(std::size_t length, std::size_t laneBytes, StringMetric metric) {
  const std::size_t laneBits = 8 * laneBytes;
  if (metric == StringMetric::Edit) return length <= laneBits;
  return roundUp(length, laneBits) < (std::size_t{1} << laneBits) / 4;
}

// Lays out one run of strings after another as the kernels' patterns.
class PatternTable {
 public:
  PatternTable(const Strings& strings, StringMetric metric, const Control& control)
      : strings_(strings), metric_(metric), slots_(strings.alphabet()), pacer_(control) {}

  const Patterns& patterns() const { return patterns_; }

  // Takes as many from the start of `left` as fill a slab, and returns where they end.
  Vertex load(VertexRange left) {
    const auto runFor = [&](std::size_t laneBytes) {
      return VertexRange{left.begin,
                         std::min(left.end, Vertex(left.begin + kSlabBytes / laneBytes))};
    };
    std::size_t laneBytes = 1;
    while (laneBytes < sizeof(std::uint32_t) &&
           !fitsLanes(strings_.longest(runFor(laneBytes)), laneBytes, metric_)) {
      laneBytes *= 2;
    }
    const VertexRange run = runFor(laneBytes);
    const std::size_t slabs =
        std::max<std::size_t>(1, ceilDiv(strings_.longest(run), 8 * laneBytes));
    const std::size_t setBytes = slabs * kSlabBytes;
    assignSlots(run);
    sets_.assign((1 + present_.size()) * setBytes, 0);
    places_.assign(setBytes, 0);
    scratch_.resize(2 * setBytes);
    patterns_ = {laneBytes, slabs, sets_.data(), slots_.data(), places_.data(), scratch_.data()};
    for (Vertex v = run.begin; v < run.end; ++v) addPattern(v - run.begin, strings_[v]);
    return run.end;
  }

 private:
  void assignSlots(VertexRange run) {
    while (!present_.empty()) slots_[present_.pop()] = 0;
    for (Vertex v = run.begin; v < run.end; ++v) {
      pacer_.spend(strings_[v].size());
      for (const std::uint32_t symbol : strings_[v]) {
        if (slots_[symbol] != 0) continue;
        present_.push(symbol);
        slots_[symbol] = std::uint32_t(present_.size());
      }
    }
  }

  // A lane's lowest byte comes first.
  void addPattern(std::size_t lane, std::span<const std::uint32_t> symbols) {
    const std::size_t laneBits = 8 * patterns_.laneBytes;
    const std::size_t setBytes = places_.size();
    std::uint8_t* sets = sets_.data();
    std::uint8_t* places = places_.data();
    const std::uint32_t* slots = slots_.data();
    std::size_t laneStart = lane * patterns_.laneBytes;
    for (std::size_t first = 0; first < symbols.size();
         first += laneBits, laneStart += kSlabBytes) {
      for (std::size_t place = 0; place < std::min(laneBits, symbols.size() - first); ++place) {
        const std::size_t byte = laneStart + place / 8;
        const auto bit = std::uint8_t(1 << place % 8);
        sets[slots[symbols[first + place]] * setBytes + byte] |= bit;
        places[byte] |= bit;
      }
    }
    pacer_.spend(symbols.size());
  }

  const Strings& strings_;
  StringMetric metric_;
  Buffer<std::uint32_t> slots_;
  Stack<std::uint32_t> present_;  // the symbols that have a slot
  Stack<std::uint8_t> sets_, places_, scratch_;
  Patterns patterns_{};
  Pacer pacer_;
};

StringSearch searchFor(const StringRule& rule, const Control& control) {
  StringSearch search{};
  search.least = std::int64_t(std::ceil(std::clamp(rule.atLeast, 0.0, kBeyondAnyDistance)));
  search.most = std::int64_t(std::floor(std::clamp(rule.atMost, -1.0, kBeyondAnyDistance)));
  search.cutoff = rule.atMost < kBeyondAnyDistance ? search.most : search.least - 1;
  search.stride = PairBlock::kRows;
  search.checkpoint = [](const void* context) {
    static_cast<const Control*>(context)->checkpoint();
  };
  search.context = &control;
  return search;
}

}  // namespace

Graph stringGraph(std::span<const std::uint32_t> codePoints, std::span<const std::uint32_t> offsets,
                  const StringRule& rule, const Control& control) {
  PairCollector collector(checkedOrder(offsets.size() - 1));
  const Strings strings(codePoints, offsets, control);
  const StringKernels& family = kernels<StringKernels>();
  const auto kernel = rule.metric == StringMetric::Edit ? family.edit : family.hamming;
  const auto judge = [&](const PairBlock& block, std::uint32_t* bits) {
    PatternTable table(strings, rule.metric, control);
    StringSearch search = searchFor(rule, control);
    for (VertexRange left = block.columns; left.size() > 0;) {
      search.bits = block.stripAt(left.begin, bits);
      left.begin = table.load(left);
      kernel(table.patterns(), strings.texts(block.rows), search);
    }
  };
  const VertexRange all{0, collector.order()};
  collector.addAll(all, all, judge, control);
  return std::move(collector).finish(control);
}

}  // namespace replique
