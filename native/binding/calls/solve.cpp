#include "solvers/solve.h"

#include <memory>
#include <utility>

#include "binding/convert/solve_arguments.h"
#include "binding/convert/solve_result.h"
#include "binding/convert/values.h"
#include "binding/jobs/job.h"
#include "binding/jobs/progress_feed.h"
#include "binding/module.h"

namespace replique::binding {
namespace {

class SolveTask final : public Task {
 public:
  SolveTask(SolveArguments solve, bool observed, bool isCover)
      : graph_(std::move(solve.graph)), params_(std::move(solve.params)), isCover_(isCover) {
    if (!observed) return;
    feed_ = std::make_unique<ProgressFeed>();
    params_.onProgress = [this](const Progress& progress) { feed_->push(progress); };
  }

  void run(const Control& control) override {
    // If the user has disposed of the graph, it is freed here, off the event loop.
    const Graph graph = std::move(graph_);
    result_ = (isCover_ ? solveCover : solveClique)(graph, params_, control);
  }

  bool pack(std::vector<double>& numbers) override {
    packResult(result_, numbers);
    return true;
  }

  Napi::Value progress(Napi::Env env) override { return feed_ ? feed_->take(env) : Napi::Value(); }

 private:
  Graph graph_;
  SolveParams params_;
  bool isCover_;
  std::unique_ptr<ProgressFeed> feed_;
  SolveResult result_;
};

Napi::Value solve(const Napi::CallbackInfo& info) {
  const bool observed = flagOf(info[SolveArguments::kEnd]);
  const bool isCover = flagOf(info[SolveArguments::kEnd + 1]);
  return startJob(info, std::make_unique<SolveTask>(SolveArguments(info), observed, isCover));
}
const Export kSolve("solve", solve);

}  // namespace
}  // namespace replique::binding
