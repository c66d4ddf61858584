#pragma once

#include <algorithm>
#include <chrono>
#include <thread>
#include <vector>

#include "base/control.h"

namespace replique::bench {

// The median microseconds of a call, over at least five samples and about `budgetMs`.
template <typename Call>
double medianMicroseconds(const Call& call, double budgetMs = 300) {
  // The idle threads of the last library to run spin for a while.
  std::this_thread::sleep_for(std::chrono::milliseconds(120));
  Control clock;
  call();
  clock.start();
  call();
  const int calls = int(std::clamp(0.2 / clock.elapsedMs(), 1.0, 1000.0));
  std::vector<double> samples;
  for (double total = 0; samples.size() < 5 || total < budgetMs; total += clock.elapsedMs()) {
    clock.start();
    for (int i = 0; i < calls; ++i) call();
    samples.push_back(clock.elapsedMs() * 1000 / calls);
  }
  std::sort(samples.begin(), samples.end());
  return samples[samples.size() / 2];
}

}  // namespace replique::bench
