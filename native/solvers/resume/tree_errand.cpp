// Goes on with a colouring tree where it stopped, on all lanes, with no setup but one matrix.
#include <algorithm>

#include "solvers/proof/tree/forecast.h"
#include "solvers/resume/errand.h"

namespace replique {
namespace {

constexpr Work kLongestTurn = 2'000'000;
constexpr Work kShortestTurn = 12'000;

class TreeErrand final : public Errand {
 public:
  TreeErrand(Desk& desk, const Pieces& pieces, std::vector<Vertex> vertices)
      : desk_(desk),
        source_(partSource(desk.fixed, std::move(vertices),
                           pieces[0].approach == Approach::TreeInOrder, desk.control)),
        tree_(*source_, desk.control.maxThreads()),
        forecast_(*source_, tree_, workOf(pieces)) {
    std::vector<Task> tasks;
    for (const Piece& piece : pieces) tasks.push_back({piece.clique, piece.candidates});
    tree_.add(std::move(tasks));
  }

  Work advance() override {
    forecast_.update(desk_.best.weight, desk_.control);
    const std::uint64_t before = tree_.nodes();
    const Work turn = std::clamp<Work>(tree_.work(), kShortestTurn, kLongestTurn);
    const Work work = tree_.round(turn, desk_.best, desk_.control);
    desk_.nodes += tree_.nodes() - before;
    return work;
  }
  bool finished() const override { return tree_.finished(); }
  double forecast() const override { return forecast_.remainingWork() / double(tree_.lanes()); }

  Pieces openPieces(Work /*bearable*/) override {
    // It has no roots, and no task that is too large, so it can always list them.
    Pieces pieces = tree_.openPieces().value();  // NOLINT(bugprone-unchecked-optional-access)
    apportion(forecast_.remainingWork(), pieces);
    return pieces;
  }

 private:
  Desk& desk_;
  std::unique_ptr<Source> source_;
  Tree tree_;
  Forecast forecast_;
};

}  // namespace

std::unique_ptr<Errand> treeErrand(Desk& desk, const Pieces& pieces) {
  std::vector<Vertex> vertices = candidatesOf(pieces);
  if (vertices.size() > kMaxColouredOrder) return nullptr;
  return std::make_unique<TreeErrand>(desk, pieces, std::move(vertices));
}

}  // namespace replique
