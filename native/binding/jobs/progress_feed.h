#pragma once

#include <napi.h>

#include <memory>
#include <mutex>
#include <optional>
#include <vector>

#include "solvers/params.h"

namespace replique::binding {

// Holds a solve's progress until the JavaScript thread comes for it. However fast the solver
// reports and however long that takes, it keeps a bounded selection, which ends with the latest.
class ProgressFeed {
 public:
  void push(const Progress& progress);
  // An array of the NativeProgress of lib/solve/progress.ts, or an empty value if there is none.
  Napi::Value take(Napi::Env env);

 private:
  using Clique = std::shared_ptr<const std::vector<Vertex>>;
  struct Event {
    double elapsedMs;
    double weight;
    double upperBound;
    Clique clique;
    std::optional<TrajectorySample> sample;
    std::optional<ProofEstimate> proof;
  };

  void keep(Event event);

  std::mutex mutex_;
  std::vector<Event> events_;
  std::size_t heldVertices_ = 0;
  // The latest event, if it came too soon after the last one kept.
  std::optional<Event> latest_;
  double keptAtMs_ = -1;
  Clique clique_;
  Clique delivered_;
};

}  // namespace replique::binding
