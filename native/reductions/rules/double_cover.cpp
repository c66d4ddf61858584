#include "reductions/rules/double_cover.h"

#include <algorithm>

namespace replique {

DoubleCover::DoubleCover(ConflictView problem, Pacer& pacer)
    : lists_(problem.lists),
      pacer_(pacer),
      toGive_(problem.order()),
      toTake_(problem.order()),
      taken_(lists_.entries()),
      giverHeights_(problem.order()),
      takerHeights_(problem.order()),
      cursors_(problem.order()) {
  for (Vertex v = 0; v < problem.order(); ++v) toGive_[v] = toTake_[v] = problem.weight(v);
  giveGreedily();
}

void DoubleCover::giveGreedily() {
  for (Vertex taker = 0; taker < lists_.order(); ++taker) {
    pacer_.spend(lists_[taker].size() + 1);
    const std::uint64_t end = lists_.offsets[taker + 1];
    for (std::uint64_t entry = lists_.offsets[taker]; entry < end && toTake_[taker] > 0; ++entry) {
      Weight& offered = toGive_[lists_.targets[entry]];
      taken_[entry] = std::min(offered, toTake_[taker]);
      offered -= taken_[entry];
      toTake_[taker] -= taken_[entry];
    }
  }
  for (Vertex giver = 0; giver < lists_.order(); ++giver) {
    if (toGive_[giver] > 0) round_.push(giver);
  }
}

Weight& DoubleCover::gift(Vertex taker, Vertex giver) {
  const auto list = lists_[taker];
  return taken_[lists_.offsets[taker] + (std::ranges::lower_bound(list, giver) - list.begin())];
}

bool DoubleCover::maximise(std::uint64_t stepLimit) {
  while (!round_.empty()) {
    if (pacer_.spent() > stepLimit) return false;
    if (pacer_.spent() >= measureAt_) measureHeights();
    discharge(round_.pop());
    if (round_.empty()) std::swap(round_, nextRound_);
  }
  return true;
}

// Makes the heights exact, breadth first from the takers with room. It gets as much work as the
// pushes do.
void DoubleCover::measureHeights() {
  const std::uint64_t before = pacer_.spent();
  Stack<Vertex> takers;
  pacer_.spend(lists_.order() / 4);
  for (Vertex v = 0; v < lists_.order(); ++v) {
    giverHeights_[v] = kStranded;
    takerHeights_[v] = toTake_[v] > 0 ? 0 : kStranded;
    cursors_[v] = 0;
    if (toTake_[v] > 0) takers.push(v);
  }
  for (std::size_t next = 0; next < takers.size(); ++next) {
    const Vertex height = takerHeights_[takers[next]];
    pacer_.spend(lists_[takers[next]].size() / 2 + 1);
    for (const Vertex giver : lists_[takers[next]]) {
      if (giverHeights_[giver] != kStranded) continue;
      giverHeights_[giver] = height;
      pacer_.spend(lists_[giver].size() + 1);
      for (const Vertex taker : lists_[giver]) {
        if (takerHeights_[taker] != kStranded || gift(taker, giver) == 0) continue;
        takerHeights_[taker] = height + 1;
        takers.push(taker);
      }
    }
  }
  measureAt_ = 2 * pacer_.spent() - before;
}

// Offers what the giver has left to each of its lowest neighbours in turn.
void DoubleCover::discharge(Vertex giver) {
  const auto takers = lists_[giver];
  pacer_.spend(takers.size() + 2);
  Vertex lowest = kStranded;
  for (const Vertex taker : takers) lowest = std::min(lowest, takerHeights_[taker]);
  giverHeights_[giver] = lowest;
  if (lowest == kStranded) return;

  Weight& left = toGive_[giver];
  for (const Vertex taker : takers) {
    if (takerHeights_[taker] != lowest) continue;
    pacer_.spend(2);
    const Weight given = accept(taker, left);
    gift(taker, giver) += given;
    left -= given;
    if (left == 0) return;
    raise(taker);
  }
  nextRound_.push(giver);
}

// Returns how much the taker has or makes room for, without going uphill.
Weight DoubleCover::accept(Vertex taker, Weight offered) {
  Weight accepted = std::min(offered, toTake_[taker]);
  toTake_[taker] -= accepted;
  const auto givers = lists_[taker];
  for (Vertex& at = cursors_[taker]; accepted < offered && at < givers.size(); ++at) {
    pacer_.spend(1);
    const Vertex giver = givers[at];
    Weight& taken = taken_[lists_.offsets[taker] + at];
    if (giverHeights_[giver] >= takerHeights_[taker] || taken == 0) continue;
    const Weight returned = std::min(taken, offered - accepted);
    if (toGive_[giver] == 0) nextRound_.push(giver);
    toGive_[giver] += returned;
    taken -= returned;
    accepted += returned;
    if (taken > 0) break;
  }
  return accepted;
}

// For a full taker with no giver below it.
void DoubleCover::raise(Vertex taker) {
  pacer_.spend(lists_[taker].size());
  Vertex lowest = kStranded;
  for (std::uint64_t entry = lists_.offsets[taker]; entry < lists_.offsets[taker + 1]; ++entry) {
    if (takes(entry)) lowest = std::min(lowest, giverHeights_[lists_.targets[entry]]);
  }
  takerHeights_[taker] = lowest >= lists_.order() ? kStranded : lowest + 1;
  cursors_[taker] = 0;
}

Buffer<bool> DoubleCover::giversWithSlack() const {
  Buffer<bool> hasSlack(lists_.order());
  Buffer<bool> takerSeen(lists_.order());
  Stack<Vertex> open;
  const auto reach = [&](Vertex giver) {
    if (!std::exchange(hasSlack[giver], true)) open.push(giver);
  };
  for (Vertex giver = 0; giver < lists_.order(); ++giver) {
    if (toGive_[giver] > 0) reach(giver);
  }
  while (!open.empty()) {
    for (const Vertex taker : lists_[open.pop()]) {
      if (std::exchange(takerSeen[taker], true)) continue;
      pacer_.spend(2 * lists_[taker].size());
      for (auto entry = lists_.offsets[taker]; entry < lists_.offsets[taker + 1]; ++entry) {
        if (takes(entry)) reach(lists_.targets[entry]);
      }
    }
  }
  return hasSlack;
}

}  // namespace replique
