#include <algorithm>
#include <set>

#include "check.h"
#include "each_isa.h"
#include "graph/cliques.h"
#include "graph/generators.h"
#include "solved_graph.h"
#include "solvers/search/ejection_search.h"
#include "solvers/search/groups/groups.h"
#include "solvers/search/patch_search.h"
#include "solvers/search/region_search.h"
#include "strategies.h"

using namespace replique;
using test::SolvedGraph;

// On small graphs the proof would hide a search that does nothing, so these run without it.
namespace {

// The heaviest weight found within `work`, or on reaching `enough`.
double search(Searcher& searcher, const Graph& graph, std::uint64_t work, double enough) {
  const Control control;
  double best = 0;
  for (std::uint64_t spent = 0; spent < work && best < enough;) {
    const Searcher::Slice slice = searcher.advance(20000, control);
    CHECK(slice.work > 0 || !slice.found.empty());
    CHECK(isClique(graph, slice.found));
    best = std::max(best, weightOf(graph, slice.found));
    spent += slice.work;
  }
  return best;
}

Colouring firstColouring(const AdjacencyLists& conflicts, Pacer& pacer) {
  Colouring colouring({conflicts, {}});
  colouring.startGreedily(Colouring::Choice::Closest);
  colouring.finish(pacer);
  return colouring;
}

}  // namespace

TEST(theSearchesAloneFindTheOptimumOfSmallGraphs) {
  Random random(1);
  for (int trial = 0; trial < 600; ++trial) {
    const SolvedGraph solved(Layout(trial % 3), random);
    if (solved.optimum == 0) continue;
    const Graph graph = solved.build();
    const auto clique =
        test::searchAlone(graph, trial, 50'000'000, solved.optimum - solved.slack());
    CHECK(isClique(graph, clique));
    CHECK(solved.weigh(clique) >= solved.optimum - 2 * solved.slack());
  }
}

TEST(theEjectionSearchFindsTheOptimumOfSmallGraphs) {
  Random random(2);
  int tried = 0;
  for (int trial = 0; trial < 300; ++trial) {
    const SolvedGraph solved(Layout::SparseComplement, random);
    const Graph graph = solved.build();
    if (graph.layout() != Layout::SparseComplement) continue;
    const Buffer<Weight> weights = wideSearchWeights(graph);
    EjectionSearch ejection({graph.lists(), weights}, trial);
    const double enough = solved.optimum - solved.slack();
    CHECK(search(ejection, graph, 50'000'000, enough) >= enough);
    ++tried;
  }
  CHECK(tried > 200);
}

TEST(theEjectionSearchMergesTheBetterPartsOfTwoCliques) {
  // The conflicts are paths of three. Each clique has both ends of half of them.
  constexpr Vertex kPaths = 20000;
  std::vector<Vertex> ends;
  std::vector<Vertex> cliques[2];
  for (Vertex path = 0; path < kPaths; ++path) {
    const Vertex middle = 3 * path + 1;
    ends.insert(ends.end(), {middle, middle - 1, middle, middle + 1});
    cliques[path % 2].insert(cliques[path % 2].end(), {middle - 1, middle + 1});
    cliques[1 - path % 2].push_back(middle);
  }
  const Graph graph = graphFromEdges(3 * kPaths, ends, Control()).complement();
  EjectionSearch ejection({graph.lists(), {}}, 1);
  for (const auto& clique : cliques) ejection.adopt(clique, Control());
  // One short slice could mend only a few of the paths by itself.
  CHECK(search(ejection, graph, 1, 2 * kPaths) == 2 * kPaths);
}

TEST(theRegionSearchGrowsAPartOfAPlantedClique) {
  constexpr Vertex kOrder = 9000;
  constexpr Vertex kPlanted = 1000;
  const Graph graph = randomGraph(kOrder, 0.7, 1, kPlanted, Control());
  std::vector<Vertex> part;
  for (Vertex v = 0; part.size() < 10; ++v) {
    if (graph.degree(v) > 0.7 * kOrder + 0.25 * kPlanted) part.push_back(v);
  }
  RegionSearch regions(graph, 1);
  regions.adopt(part, Control());
  CHECK(search(regions, graph, 200'000'000, kPlanted) == kPlanted);
}

TEST(theRegionSearchFindsACliqueInASparseGraph) {
  const Graph plain = randomGraph(20000, 0.0005, 1, 12, Control());
  for (const double weight : {1.0, 0.25}) {
    const Graph graph = weight == 1 ? plain : plain.withWeights(std::vector(20000, weight));
    RegionSearch regions(graph, 1);
    CHECK(search(regions, graph, 1'000'000'000, 12 * weight) == 12 * weight);
  }
}

TEST(thePatchSearchSolvesAGridFromNothing) {
  constexpr Vertex kSide = 30;
  std::vector<Vertex> ends;
  for (Vertex v = 0; v < kSide * kSide; ++v) {
    if (v % kSide > 0) ends.insert(ends.end(), {v, v - 1});
    if (v >= kSide) ends.insert(ends.end(), {v, v - kSide});
  }
  const Graph graph = graphFromEdges(kSide * kSide, ends, Control()).complement();
  constexpr double kHalf = kSide * kSide / 2.0;
  CHECK(search(*patchSearch({graph.lists(), {}}, 1), graph, 2'000'000'000, kHalf) == kHalf);
}

TEST(theGroupTreeFindsAMemberOfEachGroupJustWhenThereIsOne) {
  Random random(11);
  const Control control;
  Pacer pacer(control);
  int complete = 0;
  constexpr int kTrials = 600;
  for (int trial = 0; trial < kTrials; ++trial) {
    const SolvedGraph solved(Layout(trial % 3), random);
    if (solved.weighted) continue;
    const Graph graph = solved.build();
    const AdjacencyLists lists = listsOf(graph.complement(), control);
    const Groups groups(lists, firstColouring(lists, pacer), pacer);
    const auto found = groupTree(groups, trial)->advance(~Work{0}, control).found;
    const bool exists = solved.optimum == groups.count();
    CHECK(isClique(graph, found) && found.size() == (exists ? groups.count() : 0));
    complete += exists;
  }
  CHECK(complete > 0);
}

TEST(theGroupWalksFindAHiddenMemberOfEachGroup) {
  // Vertex v is in group v % kGroups, and the first of each group make a clique.
  constexpr Vertex kGroups = 20;
  constexpr Vertex kOrder = 11 * kGroups;
  Random random(7);
  std::vector<Vertex> ends;
  for (Vertex u = kGroups; u < kOrder; ++u) {
    for (Vertex v = 0; v < u; ++v) {
      if (u % kGroups == v % kGroups || random.below(100) < 18) ends.insert(ends.end(), {u, v});
    }
  }
  const Control control;
  const Graph conflicts = graphFromEdges(kOrder, ends, control);
  const AdjacencyLists lists = listsOf(conflicts, control);
  Pacer pacer(control);
  const Groups groups(lists, firstColouring(lists, pacer), pacer);
  CHECK(groups.count() == kGroups && suitsClashWalk(groups));
  CHECK(search(*holeWalk(groups, 1), conflicts.complement(), 1'000'000'000, kGroups) == kGroups);

  std::set<std::uint64_t> movesNeeded;
  test::forEachIsa([&] {
    const auto walk = clashWalk(groups, 1);
    Searcher::Slice slice;
    std::uint64_t moves = 0;
    while (slice.found.size() < kGroups) {
      slice = walk->advance(100'000, control);
      moves += slice.moves;
      CHECK(moves < 10'000'000 && isClique(conflicts.complement(), slice.found));
    }
    movesNeeded.insert(moves);
  });
  CHECK(movesNeeded.size() == 1);
}
