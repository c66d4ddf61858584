#include "solvers/search/lane_strategy.h"

#include <algorithm>
#include <utility>

#include "base/parallel.h"
#include "graph/cliques.h"

namespace replique {
namespace {

// Of its full claim, a search keeps this much unless it is so many vertices behind; and even then a
// little.
constexpr double kKeptPart = 0.08;
constexpr double kHopelessVertices = 15;
constexpr double kLeastPart = 0.01;
// A clique of this part of the best weight is worth a lead.
constexpr double kLeadPart = 0.95;

}  // namespace

LaneStrategy::LaneStrategy(Board& board, double fullClaim, Manner manner)
    : board_(board), fullClaim_(fullClaim), manner_(manner), random_(board.newStream()) {}

double LaneStrategy::claim() const {
  if (record_ == 0) return lanes_.empty() ? fullClaim_ : fullClaim_ * kKeptPart;
  const double verticesShort = (board_.incumbent.weight() / record_ - 1) * double(recordSize_);
  const double kept = std::max(kLeastPart, kKeptPart * fade(verticesShort, kHopelessVertices));
  return fullClaim_ * std::max(kept, 1 / (1 + 2 * verticesShort * verticesShort));
}

bool LaneStrategy::hasNews() const {
  return board_.incumbent.weight() > bestSeen_ || board_.leadsPosted > leadsSeen_;
}

Work LaneStrategy::advance(Work work, const Control& control) {
  while (lanes_.size() < board_.lanes()) {
    lanes_.emplace_back().searcher = makeSearcher(random_.next(), control);
  }
  const double known = board_.incumbent.weight();
  const auto isBehind = [&](const Lane& lane) {
    return manner_ == Manner::Follows && lane.heardOf < known;
  };
  std::vector<Vertex> best;
  if (std::ranges::any_of(lanes_, isBehind)) best = board_.incumbent.clique();
  const bool hasLead = manner_ == Manner::Follows && board_.leadsPosted > leadsSeen_;
  bestSeen_ = known;
  leadsSeen_ = board_.leadsPosted;

  try {
    parallelFor(control, lanes_.size(), [&](std::size_t i) {
      const Control serial(control, Control::Serial{});
      Lane& lane = lanes_[i];
      if (isBehind(lane)) {
        lane.searcher->adopt(best, serial);
        lane.heardOf = known;
      } else if (hasLead) {
        lane.searcher->adopt(board_.lead, serial);
      }
      run(lane, work, serial);
    });
  } catch (const Interrupted&) {
    collect();
    throw;
  }
  return collect();
}

void LaneStrategy::run(Lane& lane, Work work, const Control& control) const {
  while (lane.work < work && lane.best.weight < board_.enough) {
    control.checkpoint();
    Searcher::Slice slice = lane.searcher->advance(work - lane.work, control);
    lane.work += slice.work + slice.found.size();
    lane.moves += slice.moves;
    const double weight = weightOf(board_.graph, slice.found);
    if (weight > lane.best.weight)
      lane.best = {std::move(slice.found), weight, control.elapsedMs()};
  }
}

Work LaneStrategy::collect() {
  const double before = board_.incumbent.weight();
  Work longest = 0;
  for (Lane& lane : lanes_) {
    longest = std::max(longest, std::exchange(lane.work, 0));
    board_.incumbent.addWork(std::exchange(lane.moves, 0));
    Find find = std::exchange(lane.best, {});
    lane.heardOf = std::max(lane.heardOf, find.weight);
    if (find.weight > record_) {
      record_ = find.weight;
      recordSize_ = find.clique.size();
    }
    if (board_.incumbent.offer(find.clique, find.atMs)) continue;
    if (manner_ == Manner::Leads && find.weight >= kLeadPart * board_.incumbent.weight()) {
      board_.lead = std::move(find.clique);
      ++board_.leadsPosted;
    }
  }
  spent_ += longest;
  if (board_.incumbent.weight() > before) gainedAt_ = spent_;
  return longest;
}

}  // namespace replique
