#include "solvers/search/cooling.h"

namespace replique {
namespace {

constexpr Work kFirstCyclePerEntry = 10;
constexpr double kGrowth = 2;
constexpr Work kMeltingCyclePerEntry = 150;
// Melting gets half as much work as the mild cycles after so many cycles in vain.
constexpr double kMeltingPatience = 2;

// The last cycle starts when there is time for no more than so many of the one before.
constexpr double kCyclesAhead = 8;
// It leaves this part of the time for merging, and for the other searches to polish its clique.
constexpr double kSparePart = 0.08;

}  // namespace

Cooling::Cooling(Work size)
    : size_(size), length_(kFirstCyclePerEntry * size), mildLength_(length_) {}

double Cooling::progress(Work work, const Control& control) const {
  if (lengthMs_ > 0) return (control.elapsedMs() - startMs_) / lengthMs_;
  return double(work - start_) / double(length_ + 1);
}

void Cooling::startCycle(Work work, bool gained, const Control& control) {
  const auto spent = double(work - start_);
  if (melting_) {
    idleMelts_ = gained ? 0 : idleMelts_ + 1;
    if (!gained) meltingCredit_ -= spent;
  } else {
    meltingCredit_ += spent * wane(idleMelts_, kMeltingPatience);
  }
  const double now = control.hasTimeLimit() ? control.elapsedMs() : 0;
  const double lastMs = startMs_ < 0 ? 0 : now - startMs_;
  const bool isLast = !melting_ && lengthMs_ == 0 && control.msLeft() < kCyclesAhead * lastMs;
  if (lengthMs_ > 0) mildLength_ = kFirstCyclePerEntry * size_;

  const Work meltingLength = kMeltingCyclePerEntry * size_;
  melting_ = !isLast && lengthMs_ == 0 && meltingCredit_ >= double(meltingLength);
  if (!melting_) mildLength_ = Work(kGrowth * double(mildLength_));
  length_ = melting_ ? meltingLength : mildLength_;
  start_ = work;
  startMs_ = now;
  lengthMs_ = isLast ? (1 - kSparePart) * control.msLeft() : 0;
}

}  // namespace replique
