#include "solvers/portfolio/shortlist.h"

#include <algorithm>
#include <optional>

#include "graph/ranking.h"
#include "graph/subgraphs.h"
#include "solvers/portfolio/portfolio.h"

namespace replique {
namespace {

// Beside the ejection search's 3, and far more while the shortlist has a small part of the
// conflicts.
constexpr double kClaim = 1;
constexpr double kMostAdvantage = 10;
constexpr double kPatienceInRounds = 2;
// The reduced weights say little if the linear program is this part above the best clique.
constexpr double kDoubtfulGap = 0.2;

// The first has this many times the best clique's size, or more if it takes that to give a vertex
// about so many conflicts there, and at most a third of those in the graph.
constexpr double kFirstLength = 2;
constexpr double kFirstConflicts = 100;
constexpr double kLeastThinning = 3;
constexpr double kLongestPart = 0.5;
// A round may take this much for each vertex and conflict of its graph. It doubles when the lengths
// start again.
constexpr Work kFirstEffort = 100;
constexpr Work kLeastRound = 500'000;

// The solve of one shortlist.
struct Round {
  Round(const Graph& whole, std::vector<Vertex> vertices, std::uint64_t seed,
        const Control& control)
      : names(std::move(vertices)),
        graph(whole.induced(names, control)),
        incumbent(graph, params, control),
        ledger(incumbent, control) {
    params.seed = seed;
    params.portfolio = {.useDynamics = false, .useShortlists = false};
  }

  std::vector<Vertex> names;
  Graph graph;
  SolveParams params;
  Incumbent incumbent;
  Ledger ledger;
  std::optional<Portfolio> portfolio;
};

class Shortlist final : public Strategy {
 public:
  Shortlist(Board& board, const Control& control)
      : board_(board), control_(control), random_(board.newStream()) {}

  double claim() const override {
    if (board_.reducedWeights.empty()) return 0;
    const double part = double(length_) / board_.graph.order();
    const double advantage = std::clamp(kLongestPart / (part + 1e-9), 1.0, kMostAdvantage);
    return kClaim * advantage * wane(idleRounds_ * idleRounds_, kPatienceInRounds);
  }
  double promise() const override {
    return fade(std::max(0.0, board_.relaxedWeight / board_.incumbent.weight() - 1), kDoubtfulGap);
  }

  Work advance(Work work, const Control& control) override {
    if (!round_) return startRound(control);
    Portfolio& portfolio = *round_->portfolio;
    const Work before = portfolio.spent();
    bool goesOn = true;
    try {
      while (goesOn && portfolio.spent() - before < work) {
        goesOn = portfolio.takeTurn() && !round_->incumbent.proved() && portfolio.spent() < limit_;
      }
      if (!goesOn) portfolio.publishClique();
    } catch (const Interrupted&) {
      handOn();
      throw;
    }
    const Work taken = portfolio.spent() - before + handOn();
    if (!goesOn) round_.reset();
    return taken;
  }

 private:
  Work startRound(const Control& control) {
    const Graph& graph = board_.graph;
    std::vector<Vertex> best = board_.incumbent.clique();
    length_ *= 2;
    if (length_ == 0 || length_ > kLongestPart * graph.order()) {
      if (length_ > 0) effort_ *= 2;
      const double part =
          kFirstConflicts / (board_.problem.meanConflicts() + kLeastThinning * kFirstConflicts);
      const double wanted = std::max(kFirstLength * double(best.size()), part * graph.order());
      length_ = std::size_t(std::min(wanted, kLongestPart * graph.order())) + 1;
    }
    const auto reducedWeightOf = [&](Vertex v) { return board_.reducedWeights[v]; };
    std::vector<Vertex> names =
        bestOf(graph.order(), std::identity(), length_, reducedWeightOf, control);
    names.insert(names.end(), best.begin(), best.end());
    std::ranges::sort(names);
    names.erase(std::unique(names.begin(), names.end()), names.end());
    renumberWithin(names, best);

    round_ = std::make_unique<Round>(graph, std::move(names), random_.next(), control_);
    Round& round = *round_;
    round.incumbent.offer(best);
    round.portfolio.emplace(round.graph, round.params, control_, round.incumbent, round.ledger);
    limit_ =
        kLeastRound + effort_ * (round.graph.order() + 2 * round.graph.complement().edgeCount());
    ++idleRounds_;
    return 2 * rankingWork(graph.order(), length_) + Work(graph.inducedCost(round.names.size()));
  }

  // Returns the work.
  Work handOn() {
    round_->incumbent.passWorkTo(board_.incumbent);
    if (round_->incumbent.weight() <= board_.incumbent.weight()) return 0;
    std::vector<Vertex> clique = round_->incumbent.clique();
    for (Vertex& v : clique) v = round_->names[v];
    board_.incumbent.offer(clique);
    idleRounds_ = 0;
    return 4 * clique.size();
  }

  Board& board_;
  const Control& control_;
  Random random_;
  std::unique_ptr<Round> round_;
  std::size_t length_ = 0;
  Work effort_ = kFirstEffort;
  Work limit_ = 0;
  double idleRounds_ = 0;  // that have started since its last gain
};

}  // namespace

std::unique_ptr<Strategy> shortlistStrategy(Board& board, const Control& control) {
  return std::make_unique<Shortlist>(board, control);
}

}  // namespace replique
