#include "solvers/search/search_lane.h"

#include <algorithm>

#include "graph/cliques.h"
#include "solvers/search/ejection_search.h"
#include "solvers/search/region_search.h"

namespace replique {
namespace {

constexpr std::int64_t kTurn = 100000;
constexpr double kFollowerShare = 0.1;
// Of its share, an arm keeps this much however far behind it is.
constexpr double kLeastPart = 0.08;

}  // namespace

SearchGround::SearchGround(const Graph& graph, const Control& control) : graph(graph) {
  if (graph.order() <= kMaxWalkOrder) arena.emplace(graph, control);
  if (graph.layout() == Layout::SparseComplement) weights = searchWeights(graph);
}

SearchLane::SearchLane(const SearchGround& ground, Random random)
    : ground_(ground), random_(random) {}

double SearchLane::Arm::currentShare(double known) const {
  if (record == 0) return share * kLeastPart;
  const double verticesShort = (known / record - 1) * double(recordSize);
  return share * std::max(kLeastPart, 1 / (1 + 2 * verticesShort * verticesShort));
}

void SearchLane::addArms() {
  const Graph& graph = ground_.graph;
  const auto add = [&](std::unique_ptr<Searcher> searcher, double share) {
    arms_.push_back({std::move(searcher), share});
  };
  if (ground_.arena) {
    const auto tactics = tacticsFor(graph);
    add(std::make_unique<SwapSearch>(*ground_.arena, tactics[0], random_.next()), kFollowerShare);
    for (const Tactic& tactic : tactics) {
      add(std::make_unique<SwapSearch>(*ground_.arena, tactic, random_.next()), 1);
    }
  }
  if (graph.layout() == Layout::SparseComplement) {
    add(std::make_unique<EjectionSearch>(graph, ground_.weights, random_.next()), 3);
  } else if (!ground_.arena) {
    add(std::make_unique<RegionSearch>(graph, random_.next()), 1);
  }
}

void SearchLane::run(std::uint64_t work, double known, double enough, const Control& control) {
  if (arms_.empty()) addArms();
  const auto behind = [&] { return std::ranges::min_element(arms_, {}, &Arm::clock); };
  if (const auto lead = std::exchange(lead_, nullptr)) {
    arms_[0].searcher->adopt(*lead, control);
    arms_[0].clock = behind()->clock;
  }
  // A step that cannot be cut short overdraws, and later rounds pay it back.
  credit_ += std::int64_t(work);
  // An ejection search pays a pass over the vertices for each turn.
  const bool longTurns = !ground_.arena && ground_.graph.layout() == Layout::SparseComplement;
  while (credit_ > 0) {
    control.checkpoint();
    Arm& arm = *behind();
    Searcher::Slice slice =
        arm.searcher->advance(longTurns ? credit_ : std::min(credit_, kTurn), control);
    credit_ -= std::int64_t(slice.work);
    moves_ += slice.moves;
    arm.clock += double(slice.work) / arm.currentShare(known);

    const double weight = weightOf(ground_.graph, slice.found);
    if (weight > arm.record) {
      arm.record = weight;
      arm.recordSize = slice.found.size();
    }
    if (weight <= known) continue;
    known = weight;
    find_ = {std::move(slice.found), weight, control.elapsedMs()};
    if (weight >= enough) return;
  }
}

}  // namespace replique
