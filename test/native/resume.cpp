// A proof is stopped again and again, at moments that counted work or a clock decides.
#include <deque>

#include "graph/cliques.h"
#include "graph/generators.h"
#include "kernels/dispatch.h"
#include "proof_reference.h"
#include "reductions/independent_set_rules.h"
#include "solvers/portfolio/portfolio.h"
#include "solvers/proof/lifted_pieces.h"
#include "solvers/proof/prover.h"
#include "solvers/resume/agenda.h"
#include "solvers/resume/division.h"
#include "solvers/resume/encoding.h"
#include "solvers/resume/solve_resumably.h"
#include "solvers/solve.h"

using namespace replique;
using namespace replique::test;

namespace {

// Runs lanes on one thread.
struct Lanes : Control {
  explicit Lanes(int lanes) : Control(lanes) {
    shareThreads([] { return 1; });
  }
};

// The heaviest clique of any piece, by the reference.
double heaviestIn(const Pieces& pieces, const Instance& instance) {
  double heaviest = 0;
  for (const Piece& piece : pieces) {
    std::vector<Vertex> fit;
    for (const Vertex v : piece.candidates) {
      const auto isJoined = [&](Vertex u) { return instance.plain.edge(u, v); };
      if (std::ranges::all_of(piece.clique, isJoined)) fit.push_back(v);
    }
    heaviest = std::max(heaviest, instance.weigh(piece.clique) + double(instance.heaviest(fit)));
  }
  return heaviest;
}

// Its proof takes a few milliseconds, which is too long for the reference. It is dense; or has so
// few conflicts that it folds; or falls into components of either kind.
Graph anyGraph(Random& random, Weights weights) {
  const auto draw = [&] {
    const Vertex kind = random.below(4);
    if (kind == 0) return PlainGraph(80 + random.below(30), 0.75 + 0.1 * random.uniform(), random);
    if (kind == 1) return PlainGraph(130, 1 - (6 + 2 * random.uniform()) / 130, random);
    if (kind == 2) return blocks(210, 70, 0.8, true, random);
    return blocks(200, 100, 0.93, true, random);
  };
  return Instance(draw(), weights, random).build();
}

// Their sums are exact.
Weights wholeWeights(Random& random) {
  return random.below(3) == 0 ? Weights::None : Weights(1 + random.below(3));
}

// By a solve that is never stopped.
double optimumOf(const Graph& graph) {
  SolveParams params;
  params.method = Method::Exact;
  return solveClique(graph, params, Control()).weight;
}

double weigh(const Graph& graph, const std::vector<Vertex>& clique) {
  CHECK(isClique(graph, clique));
  return weightOf(graph, clique);
}

// Starts from no clique at all, so that a lost piece is likely to be the one with the answer.
struct Unguided {
  Unguided(const Graph& graph, const Control& control)
      : incumbent(graph, params, control),
        ledger(incumbent, control),
        portfolio(graph, params, control, incumbent, ledger) {
    portfolio.terms.proofShare = 1;
  }

  SolveParams params;
  Incumbent incumbent;
  Ledger ledger;
  Portfolio portfolio;
};

}  // namespace

TEST(piecesOfAKernelLiftToPiecesThatHoldItsAnswer) {
  Random random(1);
  const Control control;
  Pacer pacer(control);
  int folded = 0;
  for (int trial = 0; trial < 300; ++trial) {
    const Vertex order = 30 + random.below(16);
    const Instance instance(PlainGraph(order, 1 - 5.0 / order, random), Weights(random.below(2)),
                            random);
    Problem problem{FixedPoint(instance.build())};
    Reducer reducer(problem.conflicts(control), pacer);
    applyRules(reducer, Rules::All);
    const Kernel kernel(std::move(reducer));
    const AdjacencyLists& conflicts = kernel.problem.lists;
    if (conflicts.order() == 0) continue;

    // One vertex is in or out.
    const Vertex v = random.below(conflicts.order());
    Pieces pieces(2, wholePiece(conflicts.order()));
    for (Piece& piece : pieces) std::erase(piece.candidates, v);
    pieces[0].clique = {v};
    for (const Vertex u : conflicts[v]) std::erase(pieces[0].candidates, u);
    liftPieces(pieces, kernel);
    CHECK(heaviestIn(pieces, instance) == instance.optimum());
    CHECK(pieces[0].candidates.size() < order);
    folded += pieces[1].candidates.size() >= conflicts.order();
  }
  CHECK(folded > 30);
}

TEST(eachSearchKeepsTheAnswerAmongItsOpenPieces) {
  const TechniqueMaker makers[] = {treeTechnique, branchAndReduceTechnique, pricedTreeTechnique};
  Random random(2);
  for (const TechniqueMaker make : makers) {
    int listed = 0;
    for (int trial = 0; trial < 12; ++trial) {
      // Branch and reduce does not branch on fewer than 49 vertices.
      const Vertex order = 52 + random.below(8);
      const Instance instance(PlainGraph(order, 0.6 + 0.22 * random.uniform(), random),
                              Weights(random.below(2)), random);
      const double optimum = instance.optimum();
      const Lanes control(1 + int(random.below(3)));
      Problem problem{FixedPoint(instance.build())};
      Proof proof(problem, Weight{1} << 60, control.maxThreads());
      for (int turn = 0; !proof.bracket.closed(); ++turn) {
        proof.advance(make, 300, control);
        auto pieces =
            make == treeTechnique ? proof.openPieces() : proof.technique(make).openPieces();
        if (!pieces || random.below(1 + turn / 4) != 0) continue;
        listed += pieces->size() > 1;
        pieces->push_back(pieceOf(proof.bracket.best.clique));
        CHECK(heaviestIn(*pieces, instance) == optimum);
      }
    }
    CHECK(listed > 8);
  }
}

TEST(anAgendaThatIsStoppedAndDividedStillFindsTheAnswer) {
  Random random(3);
  int stops = 0;  // while the answer was still to be found
  int families = 0;
  for (int trial = 0; trial < 120; ++trial) {
    const Graph graph = anyGraph(random, wholeWeights(random));
    const double optimum = optimumOf(graph);
    const FixedPoint fixed(graph);
    const Identity identity = identify(Question::Clique, graph, {}, Control());

    Checkpoint first;
    {
      const Lanes control(1 + int(random.below(3)));
      Unguided solve(graph, control);
      for (Vertex turns = random.below(40); turns > 0 && !solve.incumbent.proved(); --turns) {
        solve.portfolio.takeTurn();
      }
      first.pieces = piecesOf(solve.portfolio, 0);
      solve.portfolio.publishClique();
      first.best = solve.incumbent.clique();
    }
    double heaviest = weigh(graph, first.best);
    for (std::deque<Checkpoint> shares{first}; !shares.empty(); shares.pop_front()) {
      const Lanes control(1 + int(random.below(3)));
      Checkpoint share =
          decodeCheckpoint(encodeCheckpoint(shares.front(), identity), identity, graph, control);
      families += std::ranges::any_of(share.pieces, &Piece::continuesFamily);
      Desk desk{fixed, control, 0};
      desk.offer(share.best);
      Agenda agenda(desk, share.pieces);
      // Now and then a run is long enough to get through any setup.
      for (Vertex turns = random.below(4) ? random.below(6) : 40; turns > 0; --turns) {
        if (!agenda.finished()) agenda.advance();
      }
      share.pieces = agenda.openPieces(0);
      share.best = desk.best.clique;
      heaviest = std::max(heaviest, weigh(graph, share.best));
      if (share.pieces.empty()) continue;
      stops += heaviest < optimum;
      for (Checkpoint& next : divideCheckpoint(graph, share, random.below(4) ? 1 : 3, control)) {
        shares.push_back(std::move(next));
      }
    }
    CHECK(heaviest == optimum);
  }
  CHECK(stops > 100 && families > 5);
}

TEST(aPricedTreeGoesOnFromItsPieces) {
  Random random(7);
  int stops = 0;
  for (int trial = 0; trial < 30; ++trial) {
    const Instance instance(PlainGraph(36 + random.below(10), 0.5 + 0.4 * random.uniform(), random),
                            wholeWeights(random), random);
    const double optimum = instance.optimum();
    const Graph graph = instance.build();
    const FixedPoint fixed(graph);
    const Control control;
    // A piece for each vertex, with those before it.
    Pieces pieces;
    for (Vertex v = 0; v < graph.order(); ++v) {
      pieces.push_back({{v}, wholePiece(v).candidates, Approach::Prices});
    }
    Desk desk{fixed, control, 0};
    while (!pieces.empty()) {
      Agenda agenda(desk, pieces);
      for (desk.nodes = 0; desk.nodes == 0 && !agenda.finished();) agenda.advance();
      pieces = agenda.openPieces(0);
      stops += !pieces.empty();
      CHECK(std::max(instance.weigh(desk.best.clique), heaviestIn(pieces, instance)) == optimum);
    }
  }
  CHECK(stops > 10);
}

TEST(aFloorHidesOnlyWhatIsNoHeavier) {
  Random random(4);
  for (int trial = 0; trial < 100; ++trial) {
    const Graph graph = anyGraph(random, wholeWeights(random));
    const double optimum = optimumOf(graph);
    const Lanes control(1);
    Unguided solve(graph, control);
    const bool isAbove = trial % 4 == 0;
    solve.portfolio.terms.floor = Weight(optimum) - (isAbove ? 0 : 1);
    while (!solve.incumbent.proved()) CHECK(solve.portfolio.takeTurn());
    CHECK(isAbove || weigh(graph, solve.incumbent.clique()) == optimum);
  }
}

TEST(aTreeOfRootsThatHasTurnedRoundLeavesItsFirstVertices) {
  Random random(5);
  int listed = 0;
  for (int trial = 0; trial < 20; ++trial) {
    const Instance instance(PlainGraph(150 + random.below(200), 0.04, random), Weights::Small,
                            random);
    const Graph graph = instance.build();
    const Lanes control(1 + int(random.below(3)));
    const double optimum = instance.optimum();
    Buffer<Vertex> order(graph.order());
    std::ranges::copy(shuffledVertices(graph.order(), random), order.begin());
    const auto source = pairSource(FixedPoint(graph), std::move(order), control);
    Tree tree(*source, control.maxThreads());
    Record best;
    tree.round(500, best, control);
    CHECK(!tree.openPieces());
    tree.turnRound();
    while (!tree.finished()) {
      tree.round(4000, best, control);
      if (auto pieces = tree.openPieces()) {
        ++listed;
        pieces->push_back(pieceOf(best.clique));
        CHECK(heaviestIn(*pieces, instance) == optimum);
      }
    }
    CHECK(double(best.weight) == optimum);
  }
  CHECK(listed > 40);
}

// The time limits cut steps short anywhere. Whenever they fall, the answer must be the same.
TEST(aSolveThatRunsOutOfTimeAgainAndAgainEndsWithTheSameAnswer) {
  Random random(6);
  const std::vector<Isa> isas = availableIsas();
  const Isa usual = activeIsa();
  for (int trial = 0; trial < 60; ++trial) {
    const Graph graph = trial % 10 == 9 ? hammingGraph(8, 4, Control())
                                        : anyGraph(random, Weights(random.below(kWeightKinds)));
    const Question question = trial % 3 == 0 ? Question::VertexCover : Question::Clique;
    const bool isCover = question == Question::VertexCover;
    SolveParams params;
    params.method = Method::Exact;
    if (trial % 5 < 2) params.constraints = {{3}, {5, 8}};
    const SolveResult whole = (isCover ? solveCover : solveClique)(graph, params, Control());
    const Identity identity = identify(question, graph, params.constraints, Control());

    std::vector<std::uint8_t> bytes;
    std::optional<double> lastBound;
    for (double limitMs = 0;; limitMs += 0.02) {
      forceIsa(isas[random.below(Vertex(isas.size()))]);
      Lanes control(1 + int(random.below(3)));
      Saving saving;
      saving.trialWork = 100'000;
      if (!bytes.empty()) saving.from = decodeCheckpoint(bytes, identity, graph, control);
      saving.save = [&](const Checkpoint& made) { bytes = encodeCheckpoint(made, identity); };
      control.start(limitMs);
      const SolveResult result = solveResumably(graph, question, params, saving, control);
      forceIsa(usual);
      const double sign = isCover ? -1 : 1;
      const double slack = 0x1p-44 * whole.weight;
      CHECK(sign * (result.upperBound - whole.weight) >= -slack);
      CHECK(!lastBound || sign * (result.upperBound - *lastBound) <= 0);
      lastBound = result.upperBound;
      if (!result.optimal) continue;
      CHECK(std::abs(result.weight - whole.weight) <= slack);
      break;
    }
  }
}
