#include "solvers/proof/tree/forecast.h"

#include <algorithm>
#include <bit>
#include <cmath>

#include "solvers/proof/tree/lottery.h"

namespace replique {
namespace {

constexpr std::uint64_t kWorkPerUpdate = 600'000;
// Each lane of the tree does this many times the work of an update before the next.
constexpr std::uint64_t kSpacing = 60;
// A guess counts as so many updates.
constexpr double kTrustInGuess = 3;
// An old sample is forgotten once the tree has done about this part of what is left.
constexpr double kMemory = 0.3;

}  // namespace

Forecast::Forecast(const Source& source, const Tree& tree, double guess)
    : tree_(tree),
      lane_(source),
      random_(std::bit_cast<std::uint64_t>(guess)),
      left_(guess),
      since_(tree.work()),
      due_(std::isinf(guess) ? 0 : since_ + kSpacing * kWorkPerUpdate / 2),
      updates_(std::isinf(guess) ? 0 : kTrustInGuess) {}

double Forecast::remainingWork() const {
  // A search that has outlasted its forecast will probably go on for a while yet.
  const auto done = double(tree_.work() - since_);
  return std::max(left_ - done, done / 2);
}

void Forecast::update(Weight floor, const Control& control) {
  if (tree_.work() < due_) return;
  // A better clique makes every piece smaller.
  if (floor_ >= 0 && floor > floor_) updates_ = 0;
  floor_ = floor;
  lane_.raiseFloor(floor);

  const std::uint64_t before = lane_.work();
  const double fresh = sample(control);
  const double carried = remainingWork();
  const auto done = double(tree_.work() - since_);
  const double part = std::max(1 / ++updates_, done / (done + kMemory * carried + 1));
  left_ = part < 1 ? std::lerp(carried, fresh, part) : fresh;
  since_ = tree_.work();
  due_ = since_ + kSpacing * tree_.lanes() * std::max(kWorkPerUpdate, lane_.work() - before);
}

// It picks pieces at random by their bulk, and divides what each shows by its chance.
double Forecast::sample(const Control& control) {
  Pieces pieces = tree_.openPieces().value_or(Pieces());
  Lottery lottery;
  for (const Piece& piece : pieces) lottery.add(bulkOf(piece));
  if (lottery.total() == 0) return 0;

  constexpr int kPathsPerPick = 4;
  constexpr int kMostPicks = 200;
  const std::uint64_t limit = lane_.work() + kWorkPerUpdate;
  double sum = 0;
  int picks = 0;
  for (; picks < kMostPicks && lane_.work() < limit; ++picks) {
    const auto [place, odds] = lottery.draw(random_);
    const Piece& piece = pieces[place];
    const std::uint64_t before = lane_.work();
    lane_.abandon();
    lane_.start({piece.clique, piece.candidates}, control);
    auto work = double(lane_.work() - before);
    for (int path = 0; path < kPathsPerPick && lane_.busy(); ++path) {
      work += lane_.probe(random_, control) / kPathsPerPick;
    }
    sum += work * odds;
  }
  return sum / picks;
}

}  // namespace replique
