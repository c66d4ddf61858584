#pragma once

#include "kernels/colouring/propagation.h"

namespace replique {
namespace {

// These keep one call within a few milliseconds on the widest rows. Stopping early only leaves more
// branches.
constexpr std::uint64_t kMaxPropagationWork = 1 << 20;
constexpr std::uint64_t kMaxSplittingWork = 1 << 23;

// After a few vertices that could not be refuted, the next ones seldom can be.
template <typename Classes>
bool promising(int failures, const Classes& classes) {
  return failures < 3 && classes.work() < kMaxPropagationWork;
}

// Grows an independent set within `pool`, lowest vertices first. A vertex that fits joins if
// visit(v) agrees. Calls done(i, members) for each word.
template <std::size_t W, typename Visit, typename Done>
[[gnu::always_inline]] inline void growClass(const Word* rows, const BitSet<W>& pool,
                                             const Visit& visit, const Done& done) {
  BitSet<W> free(pool.data(), pool.words());
  const std::size_t words = free.words();
#pragma GCC unroll 4
  for (std::size_t i = 0; i < words; ++i) {
    Word members = 0;
    for (Word word = free[i]; word;) {
      const std::size_t v = i * 64 + lowestBit(word);
      const Word* row = rows + v * words;
      if (visit(v)) {
        members |= word & -word;
        word &= ~row[i];
        free.drop(row, i + 1);
      } else {
        word &= word - 1;
      }
    }
    done(i, members);
  }
}

// Moves vertices from `pool` to so many classes. It stops early if that empties the pool.
template <typename Classes, std::size_t W>
[[gnu::always_inline]] inline void fillClasses(Classes& classes, std::size_t colours,
                                               BitSet<W>& pool) {
  for (std::size_t colour = 0; colour < colours && pool.any(); ++colour) {
    growClass(
        classes.row(0), pool, [](std::size_t) { return true; },
        [&](std::size_t i, Word members) {
          classes.classWord(colour, i) = members;
          pool[i] ^= members;
        });
  }
}

// `branches` has the vertices that `colours` classes left over. An independent set of them needs no
// colour if each of its members is refuted by classes that no earlier set has used: a clique then
// misses the set or one of those classes (San Segundo, Furini, Álvarez and Pardalos, 2023). Removes
// such vertices from `branches`, and returns the work.
template <typename Classes>
[[gnu::noinline]] std::uint64_t refuteLeftovers(const BitRows& rows, std::size_t colours,
                                                Word* branches, void* scratch) {
  constexpr std::size_t kLargestSet = 64;
  Classes classes(rows, scratch);
  BitSet<Classes::kWords> pool(branches, rows.words);
  Word open[Classes::kChunks];
  classes.openAll(colours, open);
  for (int failures = 0; promising(failures, classes) && pool.any();) {
    // The members' first scans do not wait for each other, so they are all done now.
    typename Classes::Start members[kLargestSet];
    std::size_t count = 0;
    growClass(
        rows.bits, pool,
        [&](std::size_t v) {
          if (count == kLargestSet) return false;
          members[count++] = classes.start(v);
          return true;
        },
        [&](std::size_t i, Word taken) { pool[i] ^= taken; });

    // Which classes the last set uses does not matter.
    Word used[Classes::kChunks] = {};
    Word* reason = pool.any() ? used : nullptr;
    for (std::size_t i = 0; i < count && promising(failures, classes); ++i) {
      const std::size_t v = members[i].vertex;
      if (classes.refute(members[i], open, reason)) {
        branches[v / 64] ^= Word{1} << (v % 64);
      } else {
        ++failures;
      }
    }
    for (std::size_t i = 0; i < Classes::kChunks; ++i) open[i] &= ~used[i];
  }
  return classes.work();
}

// Fills `budget` colour classes, and branches on the vertices left over that it cannot refute.
template <typename Simd, std::size_t W>
Branching branchBySize(const BitRows& rows, const Word* left, const Word* right,
                       const Weight& budget, Word* sets, void* scratch) {
  using Classes = Propagation<Simd, W>;
  Classes classes(rows, scratch);
  const std::size_t words = classes.words();
  BitSet<W> pool(left, words);
  pool.keep(right);
  pool.store(sets);
  const unsigned count = pool.count();
  if (count <= budget) return {count, 0, 10 + words};

  const auto colours = std::size_t(budget);
  std::uint64_t work = 20 + count * (2 + words / 2) + colours * 2 * words;
  fillClasses(classes, colours, pool);
  if (!pool.any()) return {count, 0, work};
  Word* branches = sets + words;
  pool.store(branches);
  work += refuteLeftovers<Classes>(rows, colours, branches, scratch);
  pool.assign(branches);
  return {count, pool.count(), work};
}

// Pays off `debt`, the weight of v that no class covers, by refuting v again and again. Each time,
// the classes of the reason give up as much as the lightest has. It is all or nothing.
template <typename Classes>
bool absorb(Classes& classes, std::size_t v, Weight debt, Word* open, ColouringScratch& scratch) {
  Word touched[Classes::kChunks] = {};
  const auto forEach = [](const Word* set, const auto& visit) {
    for (std::size_t chunk = 0; chunk < Classes::kChunks; ++chunk) {
      for (Word rest = set[chunk]; rest; rest &= rest - 1) {
        visit(chunk, rest & -rest, chunk * 64 + lowestBit(rest));
      }
    }
  };
  while (debt > 0) {
    Word reason[Classes::kChunks] = {};
    if (!classes.refute(classes.start(v), open, reason)) {
      forEach(touched, [&](std::size_t chunk, Word bit, std::size_t index) {
        scratch.classWeights[index] = scratch.savedWeights[index];
        open[chunk] |= bit;
      });
      return false;
    }
    Weight paid = debt;
    forEach(reason, [&](std::size_t, Word, std::size_t index) {
      paid = scratch.classWeights[index] < paid ? scratch.classWeights[index] : paid;
    });
    forEach(reason, [&](std::size_t chunk, Word bit, std::size_t index) {
      if (!(touched[chunk] & bit)) scratch.savedWeights[index] = scratch.classWeights[index];
      touched[chunk] |= bit;
      if ((scratch.classWeights[index] -= paid) == 0) open[chunk] &= ~bit;
    });
    debt -= paid;
  }
  return true;
}

// Each class takes from all its members the weight that the lightest has left, so a vertex is split
// over several classes (Tavares, 2016). The classes may weigh `budget` together.
template <typename Simd, std::size_t W>
Branching branchByWeight(const BitRows& rows, const Word* left, const Word* right,
                         const Weight& budget, Word* sets, void* memory) {
  using Classes = Propagation<Simd, W>;
  auto& scratch = *static_cast<ColouringScratch*>(memory);
  Classes classes(rows, memory);
  const std::size_t words = classes.words();
  Weight* residuals = classes.residuals();
  BitSet<W> pool(left, words);
  pool.keep(right);
  pool.store(sets);
  const unsigned count = pool.count();
  for (std::size_t i = 0; i < words; ++i) {
    for (Word rest = pool[i]; rest; rest &= rest - 1) {
      const std::size_t v = i * 64 + lowestBit(rest);
      if ((residuals[v] = rows.weights[v]) == 0) pool[i] ^= rest & -rest;
    }
  }

  std::uint64_t work = 20 + count;
  std::size_t colours = 0;
  for (Weight rest = budget; rest > 0 && work < kMaxSplittingWork; ++colours) {
    if (!pool.any()) return {count, 0, work};
    Weight share = rest;
    growClass(
        rows.bits, pool,
        [&](std::size_t v) {
          share = residuals[v] < share ? residuals[v] : share;
          work += 4 + words / 2;
          return true;
        },
        [&](std::size_t i, Word members) { classes.classWord(colours, i) = members; });
    for (std::size_t i = 0; i < words; ++i) {
      for (Word members = classes.classWord(colours, i); members; members &= members - 1) {
        const unsigned bit = lowestBit(members);
        pool[i] ^= Word((residuals[i * 64 + bit] -= share) == 0) << bit;
      }
    }
    scratch.classWeights[colours % Classes::kCapacity] = share;
    rest -= share;
    work += 4 + 4 * words;
  }

  Word open[Classes::kChunks];
  classes.openAll(colours, open);
  int failures = 0;
  for (std::size_t i = 0; i < words; ++i) {
    for (Word rest = pool[i]; rest && promising(failures, classes); rest &= rest - 1) {
      const std::size_t v = i * 64 + lowestBit(rest);
      if (absorb(classes, v, residuals[v], open, scratch)) {
        pool[i] ^= rest & -rest;
      } else {
        ++failures;
      }
    }
  }
  pool.store(sets + words);
  return {count, pool.count(), work + classes.work()};
}

template <typename Simd>
ColouringKernels::Branch branchFor(std::size_t words, bool weighted) {
  constexpr ColouringKernels::Branch kTable[][2] = {
      {branchBySize<Simd, 0>, branchByWeight<Simd, 0>},
      {branchBySize<Simd, 1>, branchByWeight<Simd, 1>},
      {branchBySize<Simd, 2>, branchByWeight<Simd, 2>},
      {branchBySize<Simd, 3>, branchByWeight<Simd, 3>},
      {branchBySize<Simd, 4>, branchByWeight<Simd, 4>},
  };
  return kTable[words <= 4 ? words : 0][weighted];
}

}  // namespace
}  // namespace replique
