// Colours the graph again and again. The best colouring bounds its cliques, and gives the trees an
// order.
#include <optional>

#include "solvers/bounds/colouring.h"
#include "solvers/proof/proof.h"

namespace replique {
namespace {

constexpr double kPartOfSideWork = 0.5;
constexpr double kWorkPerStep = 2.5;
constexpr Work kFromMemory = 3;

class ColouringBound final : public Technique {
 public:
  using Technique::Technique;

  double claim() const override {
    // Of a graph that is taken as lists, the degeneracy gives as good a bound. The lists of
    // conflicts have their cover.
    const bool byRows =
        graph_.layout() == Layout::Bits && forest_.firstSplit() != Forest::Split::Lists;
    if (!forest_.isSetUp() || !(forest_.isWhole() || byRows)) return 0;
    return best_ ? kPartOfSideWork * sideClaim() : kUrgentClaim;
  }
  bool standsAlone() const override { return true; }

  Work advance(Work work, const Control& control) override {
    Pacer pacer(control);
    Colouring& colouring = colouring_ ? *colouring_ : start(control);
    const auto taken = [&] { return Work(kWorkPerStep * double(pacer.spent())); };
    const bool isFirst = !best_;
    do {
      if (colouring.finished()) colouring.startAgain(random_);
      colouring.addClass(pacer);
      if (colouring.finished()) keepIfBest(colouring);
    } while (taken() < sideTurn(work) && !proof_.bracket.closed() && isFirst == !best_);
    // A large matrix is read from memory, a cache line for each word.
    return forest_.isWhole() ? taken() : kFromMemory * taken();
  }

 private:
  Colouring& start(const Control& control) {
    Colouring& colouring = graph_.layout() == Layout::SparseComplement
                               ? colouring_.emplace(proof_.problem.conflicts(control))
                               : colouring_.emplace(proof_.problem.fixed());
    if (forest_.isWhole()) {
      colouring.start(forest_.degeneracyOrder());
    } else {
      colouring.startGreedily(Colouring::Choice::First);
    }
    return colouring;
  }

  void keepIfBest(const Colouring& colouring) {
    if (best_ && colouring.bound() >= *best_) return;
    best_ = colouring.bound();
    proof_.bracket.tighten(colouring.bound());
    if (!forest_.isWhole()) return;
    forest_.colouredOrder = colouring.largestFirst();
    ++forest_.colouringsPosted;
  }

  const Graph& graph_ = proof_.problem.graph();
  Forest& forest_ = proof_.forest;
  std::optional<Colouring> colouring_;
  std::optional<Weight> best_;
  Random random_{1};
};

}  // namespace

std::unique_ptr<Technique> colouringTechnique(Proof& proof) {
  return std::make_unique<ColouringBound>(proof);
}

}  // namespace replique
