#pragma once

#include "kernels/colouring/branching.h"
#include "kernels/small/kernels.h"

// Branch and bound for a graph of a few words, by plain recursion. A node colours its candidates
// with as many classes as the best clique leaves room for, and branches on those left over.
namespace replique {
namespace {

// With fewer classes than this, unit propagation takes longer than the branches that it saves.
constexpr int kClassesToPropagate = 7;
// The number of branches times the number of classes foretells the size of a subtree, and so
// whether it pays to sort the candidates into a matrix of their own: one of fewer words, or any.
constexpr std::size_t kSubtreeToNarrow = 60;
constexpr std::size_t kSubtreeToSort = 100;
// For a large subtree the sort goes on in rounds. Each settles the last part of the vertices that
// are left, and counts the others' conflicts again without those.
constexpr std::size_t kSubtreeToSortWell = 800;
constexpr std::size_t kRounds = 6;
constexpr std::size_t kPartsPerRound = 7;

// Some of the vertices, renumbered. Its arrays are parts of the room's.
struct Level {
  Word* rows;
  Weight* weights;
  std::uint16_t* names;
  std::size_t order;

  std::size_t words() const { return (order + 63) / 64; }
};

// Rows of three words or more share one recursion, whose sets have room for the widest.
template <std::size_t W>
struct Set {
  Word bits[W ? W : kMaxSmallWords];
};

// `Amount` is int for a graph without weights, and Weight for one with them.
template <typename Amount>
class SmallTree {
 public:
  SmallTree(const SmallTask& task, SmallRoom& room, const ColouringKernels& colouring)
      : task_(task),
        room_(room),
        colouring_(colouring),
        best_(Amount(task.floor)),
        limit_(task.allowance.first) {}

  SmallOutcome run() {
    for (std::size_t v = 0; v < task_.order; ++v) room_.names[v] = std::uint16_t(v);
    enter({room_.rows, room_.weights, room_.names, task_.order}, 0, 0, kUnsorted);
    return {best_, std::uint32_t(bestSize_), !stopped_, nodes_, work_};
  }

 private:
  static constexpr bool kWeighted = sizeof(Amount) == sizeof(Weight);
  // The search's first node, before and after a sort; the first of any other matrix; and the rest.
  enum Kind : std::uint8_t { kUnsorted, kTop, kSorted, kInner };

  static Amount weightOf(const Level& level, std::size_t v) {
    return kWeighted ? Amount(level.weights[v]) : 1;
  }
  template <std::size_t W>
  static std::size_t wordsOf(const Level& level) {
    return W ? W : level.words();
  }
  static BitRows rowsOf(const Level& level) {
    return {level.rows, kWeighted ? level.weights : nullptr, level.words()};
  }

  void enter(const Level& level, Amount weight, std::size_t size, Kind kind) {
    if (level.order == 0) return weight > best_ ? record(weight, size) : void();
    if (level.words() == 1) return enterAs<1>(level, weight, size, kind);
    if (level.words() == 2) return enterAs<2>(level, weight, size, kind);
    enterAs<0>(level, weight, size, kind);
  }

  template <std::size_t W>
  void enterAs(const Level& level, Amount weight, std::size_t size, Kind kind) {
    Set<W> all{};
    for (std::size_t i = 0; i < wordsOf<W>(level); ++i) {
      const std::size_t left = level.order - 64 * i;
      all.bits[i] = left >= 64 ? ~Word{0} : (Word{1} << left) - 1;
    }
    if (kind == kUnsorted) takeGreedily<W>(level, all, weight, size);
    if (!stopped_) expand<W>(level, all, weight, size, kind);
  }

  void record(Amount weight, std::size_t size) {
    best_ = weight;
    longest_ = bestSize_ = size;
    for (std::size_t i = 0; i < size; ++i) room_.best[i] = room_.path[i];
    stopped_ |= weight >= task_.enough;
  }

  // Takes the candidate with the most neighbours among them, until none is left.
  template <std::size_t W>
  void takeGreedily(const Level& level, Set<W> candidates, Amount weight, std::size_t size) {
    const std::size_t words = wordsOf<W>(level);
    for (;; ++size) {
      std::uint64_t most = 0;
      for (std::size_t i = 0; i < words; ++i) {
        for (Word rest = candidates.bits[i]; rest; rest &= rest - 1) {
          const std::size_t v = i * 64 + lowestBit(rest);
          std::uint64_t degree = 0;
          for (std::size_t j = 0; j < words; ++j) {
            degree += countBits(candidates.bits[j] & level.rows[v * words + j]);
          }
          const std::uint64_t key = degree * kMaxSmallOrder + v;
          most = key > most ? key : most;
          work_ += (1 + words) / 2;
        }
      }
      if (most == 0) break;
      const std::size_t v = most % kMaxSmallOrder;
      room_.path[size] = level.names[v];
      weight += weightOf(level, v);
      for (std::size_t j = 0; j < words; ++j) candidates.bits[j] &= level.rows[v * words + j];
      candidates.bits[v / 64] ^= Word{1} << (v % 64);
    }
    longest_ = size;
    if (weight > best_) record(weight, size);
  }

  // Returns how many branches there are.
  template <std::size_t W>
  [[gnu::always_inline]] unsigned findBranches(const Level& level, const Set<W>& candidates,
                                               Amount budget, Set<W>& branches) {
    const std::size_t words = wordsOf<W>(level);
    ++nodes_;
    if (kWeighted || W == 0 || budget >= kClassesToPropagate) {
      Word sets[2 * (W ? W : kMaxSmallWords)];
      const Branching found = colouring_.branchFor(words, kWeighted)(
          rowsOf(level), candidates.bits, candidates.bits, budget, sets, room_.scratch);
      work_ += found.work;
      if (found.branches == 0) return 0;
      for (std::size_t i = 0; i < words; ++i) branches.bits[i] = sets[words + i];
      return found.branches;
    }
    BitSet<W ? W : 1> pool(candidates.bits, words);
    work_ += 8 + 2 * pool.count();
    for (Amount colour = 0; colour < budget; ++colour) {
      growClass(
          level.rows, pool, [](std::size_t) { return true; },
          [&](std::size_t i, Word members) { pool[i] ^= members; });
    }
    pool.store(branches.bits);
    return pool.count();
  }

  template <std::size_t W>
  void expand(const Level& level, Set<W> candidates, Amount weight, std::size_t size, Kind kind) {
    const std::size_t words = wordsOf<W>(level);
    if (weight > best_) record(weight, size);
    Amount floor = best_;
    Set<W> branches;
    unsigned left = findBranches<W>(level, candidates, floor - weight, branches);
    if (left == 0) return;
    if ((kind == kInner || kind == kUnsorted) && isWorthSorting<W>(level, candidates, left, size)) {
      return sort(level, candidates.bits, weight, size, left, kind == kUnsorted ? kTop : kSorted);
    }
    for (unsigned begun = 1; left > 0 && !stopped_; ++begun) {
      if (kind == kUnsorted || kind == kTop) {
        limit_ = task_.allowance.first + task_.allowance.earned * begun / (begun + left - 1);
      }
      if (work_ > limit_) {
        stopped_ = true;
        return;
      }
      std::size_t i = words - 1;
      while (W != 1 && branches.bits[i] == 0) --i;
      const unsigned bit = 63 - unsigned(__builtin_clzll(branches.bits[i]));
      const std::size_t v = i * 64 + bit;
      branches.bits[i] ^= Word{1} << bit;
      candidates.bits[i] ^= Word{1} << bit;
      --left;

      Set<W> next;
      unsigned count = 0;
      for (std::size_t j = 0; j < words; ++j) {
        count += countBits(next.bits[j] = candidates.bits[j] & level.rows[v * words + j]);
      }
      work_ += 2;
      if (!kWeighted && weight + 1 + Amount(count) <= best_) continue;
      room_.path[size] = level.names[v];
      expand<W>(level, next, weight + weightOf(level, v), size + 1, kInner);
      // A better clique leaves fewer branches.
      if (best_ == floor) continue;
      floor = best_;
      left = findBranches<W>(level, candidates, floor - weight, branches);
    }
  }

  template <std::size_t W>
  bool isWorthSorting(const Level& level, const Set<W>& candidates, unsigned branches,
                      std::size_t size) const {
    const std::size_t classes = longest_ > size ? longest_ - size : 1;
    const std::size_t subtree = branches * classes;
    if (subtree < (W == 1 ? kSubtreeToSort : kSubtreeToNarrow)) return false;
    std::size_t count = 0;
    for (std::size_t i = 0; i < wordsOf<W>(level); ++i) count += countBits(candidates.bits[i]);
    const std::size_t words = (count + 63) / 64;
    if (words == level.words() && subtree < kSubtreeToSort) return false;
    const Word* rowsEnd = level.rows + level.order * level.words() + count * words;
    return rowsEnd + kMaxSmallWords <= room_.rows + sizeof room_.rows / sizeof(Word) &&
           level.names + level.order + count <=
               room_.names + sizeof room_.names / sizeof(std::uint16_t);
  }

  // Lists the candidates with their conflicts in the room, and returns how many there are.
  std::size_t countConflicts(const Level& level, const Word* candidates) {
    const std::size_t count =
        colouring_.countConflicts(rowsOf(level), candidates, room_.members, room_.conflicts);
    work_ += 20 + count * (2 + level.words()) / 3;
    return count;
  }

  void sortByConflicts(std::size_t count) {
    for (std::size_t i = 0; i <= count; ++i) room_.starts[i] = 0;
    for (std::size_t i = 0; i < count; ++i) ++room_.starts[room_.conflicts[i] + 1];
    for (std::size_t i = 0, sum = 0; i <= count; ++i) room_.starts[i] = sum += room_.starts[i];
    for (std::size_t i = 0; i < count; ++i) {
      room_.sorted[room_.starts[room_.conflicts[i]]++] = room_.members[i];
    }
    work_ += 2 * count;
  }

  // A vertex whose only conflict is with one that is no heavier can take that one's place.
  bool isForced(const Level& level, const Word* candidates, std::size_t v) const {
    if (!(candidates[v / 64] >> (v % 64) & 1)) return false;
    for (std::size_t i = 0; kWeighted && i < level.words(); ++i) {
      const Word rival = candidates[i] & ~level.rows[v * level.words() + i];
      if (rival && level.weights[i * 64 + lowestBit(rival)] > level.weights[v]) return false;
    }
    return true;
  }

  // Goes on in a matrix of the candidates alone, those of fewest conflicts first. Their classes are
  // the largest, and the others, which are left to branch on, have the fewest neighbours.
  [[gnu::noinline]] void sort(const Level& level, Word* candidates, Amount weight, std::size_t size,
                              unsigned branches, Kind kind) {
    const std::size_t words = level.words();
    const bool careful = branches * (longest_ > size ? longest_ - size : 1) >= kSubtreeToSortWell;
    std::size_t count = 0;
    for (std::size_t before = ~size; before != size;) {
      before = size;
      count = countConflicts(level, candidates);
      for (std::size_t i = 0; i < count; ++i) {
        const std::size_t v = room_.members[i];
        if (room_.conflicts[i] > 1 || !isForced(level, candidates, v)) continue;
        room_.path[size++] = level.names[v];
        weight += weightOf(level, v);
        for (std::size_t j = 0; j < words; ++j) candidates[j] &= level.rows[v * words + j];
        candidates[v / 64] ^= Word{1} << (v % 64);
      }
    }
    sortByConflicts(count);
    for (std::size_t round = 1, listed = count; careful && round < kRounds; ++round) {
      for (std::size_t i = listed - listed / kPartsPerRound; i < listed; ++i) {
        candidates[room_.sorted[i] / 64] ^= Word{1} << (room_.sorted[i] % 64);
      }
      sortByConflicts(listed = countConflicts(level, candidates));
    }

    const Level sorted{level.rows + level.order * words, level.weights + level.order,
                       level.names + level.order, count};
    for (std::size_t i = 0; i < count; ++i) {
      sorted.names[i] = level.names[room_.sorted[i]];
      if (kWeighted) sorted.weights[i] = level.weights[room_.sorted[i]];
    }
    colouring_.gather(rowsOf(level), room_.sorted, count, 0, count, sorted.rows, room_.scratch);
    work_ += 40 + count + sorted.words() * count;
    enter(sorted, weight, size, kind);
  }

  const SmallTask& task_;
  SmallRoom& room_;
  const ColouringKernels& colouring_;
  Amount best_;
  std::size_t bestSize_ = 0;
  std::size_t longest_ = 0;  // about the size of the cliques that matter
  std::uint64_t limit_;
  std::uint64_t work_ = 0;
  std::uint64_t nodes_ = 0;
  bool stopped_ = false;
};

inline SmallOutcome searchSmall(const SmallTask& task, SmallRoom& room,
                                const ColouringKernels& colouring) {
  if (task.weighted) return SmallTree<Weight>(task, room, colouring).run();
  return SmallTree<int>(task, room, colouring).run();
}

}  // namespace
}  // namespace replique
