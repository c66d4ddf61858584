#include "solvers/solve.h"

#include <algorithm>
#include <memory>
#include <optional>
#include <utility>

#include "binding/job.h"
#include "binding/module.h"
#include "binding/progress_feed.h"
#include "binding/solve_arguments.h"
#include "binding/values.h"

namespace replique::binding {
namespace {

constexpr std::size_t kScratchLength = 512;
constexpr std::size_t kStrategyLength = 5;

Napi::Float64Array arrayFor(Napi::Env env, std::size_t length) {
  if (length > kScratchLength) return Napi::Float64Array::New(env, length);
  auto& scratch = Instance::of(env).scratch;
  if (scratch.IsEmpty()) scratch = Napi::Persistent(Napi::Float64Array::New(env, kScratchLength));
  return scratch.Value();
}

// A name crosses as its number here, since a string for each would slow small solves.
double numberFor(Napi::Env env, std::string_view name) {
  std::vector<std::string_view>& names = Instance::of(env).strategyNames;
  const auto found = std::ranges::find(names, name);
  if (found != names.end()) return double(found - names.begin());
  names.push_back(name);
  return double(names.size() - 1);
}

Napi::Value strategyName(const Napi::CallbackInfo& info) {
  const auto name = Instance::of(info.Env()).strategyNames.at(numberOf<std::size_t>(info[0]));
  return Napi::String::New(info.Env(), name.data(), name.size());
}
const Export kStrategyName("strategyName", strategyName);

class SolveTask final : public Task {
 public:
  SolveTask(SolveArguments solve, bool observed)
      : graph_(std::move(solve.graph)), params_(std::move(solve.params)) {
    if (!observed) return;
    feed_ = std::make_unique<ProgressFeed>();
    params_.onProgress = [this](const Progress& progress) { feed_->push(progress); };
  }

  void run(const Control& control) override {
    // If the user has disposed of the graph, it is freed here, off the event loop.
    const Graph graph = std::move(graph_);
    result_ = solveClique(graph, params_, control);
  }

  // One array, which lib/solve/result.ts unpacks: setting a dozen properties from here would be
  // several times slower.
  Napi::Value result(Napi::Env env) override {
    const double head[] = {result_.weight,
                           result_.upperBound,
                           double(result_.optimal),
                           double(int(result_.stopReason)),
                           result_.elapsedMs,
                           result_.foundAtMs,
                           double(result_.iterations),
                           double(result_.products),
                           double(result_.threads),
                           double(result_.vertices.size()),
                           numberFor(env, result_.foundBy),
                           double(result_.strategies.size())};
    auto array = arrayFor(env, std::size(head) + result_.vertices.size() +
                                   kStrategyLength * result_.strategies.size());
    double* next = std::ranges::copy(head, array.Data()).out;
    next = std::ranges::copy(result_.vertices, next).out;
    for (const StrategyStats& strategy : result_.strategies) {
      const double row[kStrategyLength] = {numberFor(env, strategy.name), double(strategy.work),
                                           strategy.elapsedMs, double(strategy.cliques),
                                           double(strategy.bounds)};
      next = std::ranges::copy(row, next).out;
    }
    return array;
  }

  Napi::Value progress(Napi::Env env) override { return feed_ ? feed_->take(env) : Napi::Value(); }

 private:
  Graph graph_;
  SolveParams params_;
  std::unique_ptr<ProgressFeed> feed_;
  SolveResult result_;
};

Napi::Value solve(const Napi::CallbackInfo& info) {
  const bool observed = flagOf(info[SolveArguments::kEnd]);
  return startJob(info, std::make_unique<SolveTask>(SolveArguments(info), observed));
}
const Export kSolve("solve", solve);

}  // namespace
}  // namespace replique::binding
