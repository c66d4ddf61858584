#include "base/parallel.h"

#include <atomic>
#include <exception>

#ifdef _OPENMP
#include <omp.h>
#endif

namespace replique {

#ifdef _OPENMP
bool hasOpenMp() { return true; }
#else
bool hasOpenMp() { return false; }
#endif

void detail::runTasks(const Control& control, std::size_t count, TaskFunction task,
                      const void* context) {
  std::size_t done = 0;
#ifdef _OPENMP
  const bool shareable = count > 1 && control.maxThreads() > 1 && !omp_in_parallel();
  const int team = shareable ? int(std::min<std::size_t>(count, control.threadsNow())) : 1;
  if (team > 1) {
    std::atomic<std::size_t> next{0};
    std::atomic<bool> failed{false};
    std::exception_ptr failure;
#pragma omp parallel num_threads(team)
    {
      if (omp_get_thread_num() == 0) control.recordTeam(omp_get_num_threads());
      try {
        for (std::size_t index = next++; index < count && !failed; index = next++) {
          control.checkpoint();
          task(context, index);
        }
      } catch (...) {
        // An exception that leaves an OpenMP region ends the process.
        if (!failed.exchange(true)) failure = std::current_exception();
      }
    }
    if (failure) std::rethrow_exception(failure);
    done = count;
  }
#endif
  for (; done < count; ++done) {
    control.checkpoint();
    task(context, done);
  }
}

}  // namespace replique
