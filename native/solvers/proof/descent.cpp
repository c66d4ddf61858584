#include "solvers/proof/descent.h"

#include <algorithm>

namespace replique {
namespace {

constexpr int kMaxHalvings = 5;
constexpr std::uint64_t kLeastPatience = 100'000;

}  // namespace

std::uint64_t Descent::step(const std::shared_ptr<const Source>& source, std::uint64_t work,
                            Record& best, Weight& bound, const Control& control) {
  if (source != source_) {
    tree_.reset();
    source_ = source;
    halvings_ = 1;
  }
  const Weight stride = std::max<Weight>(1, (bound - best.weight) >> halvings_);
  if (!tree_ || aim_ >= bound || aim_ <= best.weight) {
    aim_ = bound - stride;
    // The last step down is the proof itself.
    if (aim_ <= best.weight) return 0;
    tree_.emplace(*source_, lanes_, aim_);
    deadline_ = spent_ + spent_ / 2 + kLeastPatience;
  }
  const std::uint64_t taken = tree_->round(work, best, control);
  spent_ += taken;
  if (tree_->finished()) {
    if (tree_->complete()) bound = std::max(aim_, best.weight);
    tree_.reset();
  } else if (spent_ > deadline_ && halvings_ < kMaxHalvings && bound - aim_ > 1) {
    ++halvings_;
    tree_.reset();
  }
  return taken;
}

}  // namespace replique
