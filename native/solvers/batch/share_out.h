#pragma once

#include <atomic>
#include <chrono>
#include <thread>

#include "base/parallel.h"
#include "base/thread.h"

namespace replique {

// Does items 0 … count - 1 on the threads that the job may use. Unlike parallelFor it may go on for
// minutes, so it follows the job's share as that changes, and lets other threads have a core now
// and then. Each thread calls makeWorker() once, and then worker(item).
template <typename MakeWorker>
void shareOut(const Control& control, std::size_t count, const MakeWorker& makeWorker) {
  constexpr std::chrono::milliseconds kNap{1};
  const auto share = [&] { return std::min<std::size_t>(control.threadsNow(), count); };
  std::atomic<std::size_t> next{0};
  const auto work = [&](std::size_t lane, std::size_t lanes) {
    auto worker = makeWorker();
    // A lone thread leaves once it may have helpers, and the loop below starts again with them.
    while (next < count && (lanes > 1 || share() == 1)) {
      control.checkpoint();
      offerCore(std::chrono::steady_clock::now());
      if (lane >= share()) {
        std::this_thread::sleep_for(kNap);
      } else if (const std::size_t item = next++; item < count) {
        worker(item);
      }
    }
  };
  while (next < count) {
    const std::size_t lanes = share();
    parallelFor(control, lanes, [&](std::size_t lane) {
      try {
        work(lane, lanes);
      } catch (...) {
        next = count;
        throw;
      }
    });
  }
}

}  // namespace replique
