#include "reductions/rules/double_cover.h"

#include <algorithm>

namespace replique {

DoubleCover::DoubleCover(ConflictView problem, Pacer& pacer)
    : lists_(problem.lists),
      pacer_(pacer),
      toGive_(problem.order()),
      toTake_(problem.order()),
      taken_(lists_.entries()),
      giverSeen_(problem.order()),
      takerSeen_(problem.order()),
      roots_(problem.order()),
      viaTaker_(problem.order()),
      viaGiver_(problem.order()) {
  for (Vertex v = 0; v < problem.order(); ++v) toGive_[v] = toTake_[v] = problem.weight(v);
}

std::uint64_t DoubleCover::entryOf(Vertex taker, Vertex giver) const {
  return std::uint64_t(std::ranges::lower_bound(lists_[taker], giver) - lists_[taker].begin()) +
         lists_.offsets[taker];
}

bool DoubleCover::maximise(std::uint64_t stepLimit) {
  giveGreedily();
  while (growForest()) {
    if (pacer_.spent() > stepLimit) return false;
  }
  return true;
}

void DoubleCover::giveGreedily() {
  for (Vertex taker = 0; taker < lists_.order(); ++taker) {
    pacer_.spend(lists_[taker].size() + 1);
    for (std::uint64_t entry = lists_.offsets[taker]; entry < lists_.offsets[taker + 1]; ++entry) {
      Weight& offered = toGive_[lists_.targets[entry]];
      taken_[entry] = std::min(offered, toTake_[taker]);
      offered -= taken_[entry];
      toTake_[taker] -= taken_[entry];
    }
  }
}

// Searches breadth first from all givers that have weight left, and returns whether any found a
// taker with room. A tree stops growing once its root has nothing more to give.
bool DoubleCover::growForest() {
  ++phase_;
  queue_.resize(0);
  pacer_.spend(lists_.order() / 4);
  for (Vertex v = 0; v < lists_.order(); ++v) {
    if (toGive_[v] == 0) continue;
    giverSeen_[v] = phase_;
    roots_[v] = v;
    queue_.push(v);
  }
  bool grown = false;
  for (std::size_t next = 0; next < queue_.size(); ++next) {
    const Vertex giver = queue_[next];
    for (const Vertex taker : lists_[giver]) {
      pacer_.spend(1);
      if (toGive_[roots_[giver]] == 0) break;
      if (takerSeen_[taker] != phase_) grown |= reachTaker(taker, giver);
    }
  }
  return grown;
}

bool DoubleCover::reachTaker(Vertex taker, Vertex giver) {
  takerSeen_[taker] = phase_;
  viaGiver_[taker] = giver;
  if (toTake_[taker] > 0) return augment(taker);
  pacer_.spend(lists_[taker].size());
  for (std::uint64_t entry = lists_.offsets[taker]; entry < lists_.offsets[taker + 1]; ++entry) {
    const Vertex relieved = lists_.targets[entry];
    if (!takes(entry) || giverSeen_[relieved] == phase_) continue;
    giverSeen_[relieved] = phase_;
    roots_[relieved] = roots_[giver];
    viaTaker_[relieved] = taker;
    queue_.push(relieved);
  }
  return false;
}

// Shifts as much as the path from the root allows, which after an earlier shift may be nothing.
bool DoubleCover::augment(Vertex taker) {
  const Vertex root = roots_[viaGiver_[taker]];
  Weight amount = std::min(toTake_[taker], toGive_[root]);
  for (Vertex giver = viaGiver_[taker]; giver != root; giver = viaGiver_[viaTaker_[giver]]) {
    pacer_.spend(1);
    amount = std::min(amount, taken_[entryOf(viaTaker_[giver], giver)]);
  }
  if (amount == 0) return false;
  toTake_[taker] -= amount;
  toGive_[root] -= amount;
  for (;;) {
    const Vertex giver = viaGiver_[taker];
    taken_[entryOf(taker, giver)] += amount;
    if (giver == root) return true;
    taker = viaTaker_[giver];
    taken_[entryOf(taker, giver)] -= amount;
  }
}

}  // namespace replique
