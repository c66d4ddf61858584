// solveStandardQp, dominantSets and evolve. lib/qp/native.ts describes the arguments.
#include <memory>
#include <mutex>
#include <utility>

#include "binding/convert/dynamics_options.h"
#include "binding/convert/graph_handle.h"
#include "binding/convert/values.h"
#include "binding/jobs/job.h"
#include "binding/jobs/staging.h"
#include "binding/module.h"
#include "dynamics/graph_matrix.h"
#include "dynamics/user_matrix.h"
#include "solvers/qp/dominant_sets.h"
#include "solvers/qp/evolution.h"

namespace replique::binding {
namespace {

// The user's arrays as they were at the call.
class MatrixCopy {
 public:
  explicit MatrixCopy(Napi::Value value) {
    const auto matrix = value.As<Napi::Object>();
    input_.order = numberOf<std::uint32_t>(matrix.Get("order"));
    input_.diagonal = optionalNumber(matrix.Get("diagonal"));
    input_.linear = linear_ = copyOf<double>(matrix.Get("linear"));
    values_ = takeBytes(matrix.Get("values"));
    if (flagOf(matrix.Get("single"))) {
      input_.entries = viewAs<float>(values_);
    } else if (matrix.Get("rows").IsUndefined()) {
      input_.entries = viewAs<double>(values_);
    } else {
      rows_ = takeBytes(matrix.Get("rows"));
      columns_ = takeBytes(matrix.Get("columns"));
      input_.entries = SparseEntries{viewAs<std::uint32_t>(rows_), viewAs<std::uint32_t>(columns_),
                                     viewAs<double>(values_)};
    }
  }

  // Frees the copy. Even a solve with no time left needs its matrix.
  std::unique_ptr<MatrixPayoff> take(const Control& control, bool mayShift = false) {
    input_.mayShift = mayShift;
    const MatrixCopy copy = std::move(*this);
    return matrixPayoff(copy.input_, Control(control, Control::Untimed{}));
  }

 private:
  MatrixInput input_;
  Buffer<double> linear_;
  Buffer<std::uint8_t> values_, rows_, columns_;
};

QpParams paramsOf(Napi::Value value) {
  const auto request = value.As<Napi::Object>();
  QpParams params;
  params.dynamics = dynamicsOf(request.Get("dynamics"));
  params.infection = flagOf(request.Get("infection"));
  const auto start = viewOf<double>(request.Get("start"));
  params.start.assign(start.begin(), start.end());
  params.perturbation = optionalNumber(request.Get("perturbation")).value_or(params.perturbation);
  params.restarts = optionalNumber<unsigned>(request.Get("restarts")).value_or(params.restarts);
  params.seed = optionalNumber<std::uint64_t>(request.Get("seed")).value_or(params.seed);
  params.target = optionalNumber(request.Get("target"));
  return params;
}

Napi::Object record(Napi::Env env, std::initializer_list<std::pair<const char*, double>> fields) {
  Napi::Object object = Napi::Object::New(env);
  for (const auto& [name, value] : fields) object.Set(name, value);
  return object;
}

// Passes on the latest progress of a program.
class QpTask : public Task {
 public:
  explicit QpTask(const Napi::CallbackInfo& info) : matrix_(info[1]), params_(paramsOf(info[2])) {
    if (!flagOf(info[2].As<Napi::Object>().Get("observed"))) return;
    params_.onProgress = [this](const QpProgress& progress) {
      const std::lock_guard lock(mutex_);
      latest_ = progress;
    };
  }

  Napi::Value progress(Napi::Env env) final {
    std::unique_lock lock(mutex_);
    const std::optional<QpProgress> latest = std::exchange(latest_, std::nullopt);
    lock.unlock();
    if (!latest) return {};
    return record(env, {{"elapsedMs", latest->elapsedMs},
                        {"value", latest->value},
                        {"supportSize", latest->supportSize}});
  }

 protected:
  MatrixCopy matrix_;
  QpParams params_;

 private:
  std::mutex mutex_;
  std::optional<QpProgress> latest_;
};

class SolveQpTask final : public QpTask {
 public:
  using QpTask::QpTask;

  void run(const Control& control) override {
    result_ = solveStandardQp(*matrix_.take(control, true), params_, control);
    elapsedMs_ = control.elapsedMs();
    threads_ = control.threadsUsed();
  }

  Napi::Value result(Napi::Env env) override {
    Napi::Object object = record(env, {{"value", result_.value},
                                       {"kktResidual", result_.kktResidual},

                                       {"elapsedMs", elapsedMs_},
                                       {"foundAtMs", result_.foundAtMs},
                                       {"iterations", result_.iterations},
                                       {"products", result_.products},
                                       {"threads", threads_}});
    object.Set("x", typedArray<double>(env, result_.x));
    constexpr const char* kReasons[] = {"converged", "optimal", "target", "time-limit",
                                        "work-limit"};
    object.Set("stopReason", kReasons[int(result_.stopReason)]);
    return object;
  }

 private:
  QpResult result_;
  double elapsedMs_ = 0;
  int threads_ = 1;
};

class ClusterTask final : public QpTask {
 public:
  explicit ClusterTask(const Napi::CallbackInfo& info) : QpTask(info) {
    limits_.qp = params_;
    limits_.alpha = numberOf(info[1].As<Napi::Object>().Get("diagonal"));
    limits_.minCohesion = numberOf(info[3]);
    limits_.maxClusters = numberOf<std::size_t>(info[4]);
    limits_.minSize = numberOf<std::size_t>(info[5]);
  }

  void run(const Control& control) override {
    sets_ = dominantSets(matrix_.take(control), limits_, control);
  }

  Napi::Value result(Napi::Env env) override {
    Napi::Array array = Napi::Array::New(env, sets_.size());
    for (std::uint32_t i = 0; i < sets_.size(); ++i) {
      Napi::Object set = record(env, {{"cohesion", sets_[i].cohesion}});
      set.Set("members", typedArray<std::uint32_t>(env, sets_[i].members));
      set.Set("shares", typedArray<double>(env, sets_[i].shares));
      array.Set(i, set);
    }
    return array;
  }

 private:
  DominantSetParams limits_;
  std::vector<DominantSet> sets_;
};

Napi::Value solveQp(const Napi::CallbackInfo& info) {
  return startJob(info, std::make_unique<SolveQpTask>(info));
}
const Export kSolveQp("solveQp", solveQp);

Napi::Value findDominantSets(const Napi::CallbackInfo& info) {
  return startJob(info, std::make_unique<ClusterTask>(info));
}
const Export kDominantSets("dominantSets", findDominantSets);

// An evolution is set up by its first job, so that the checks and products run off the event loop.
struct PendingEvolution {
  std::optional<MatrixCopy> matrix;
  std::unique_ptr<MatrixPayoff> graph;
  QpParams params;
  std::optional<Evolution> evolution;
};
using EvolutionHandle = std::shared_ptr<PendingEvolution>;

Napi::Value newEvolution(const Napi::CallbackInfo& info) {
  auto pending = std::make_shared<PendingEvolution>();
  pending->params = paramsOf(info[1]);
  if (info[2].IsUndefined()) {
    pending->matrix.emplace(info[0]);
  } else {
    const Graph graph = unwrapGraph(info[0]);
    pending->graph =
        graphMatrix(flagOf(info[3]) ? graph : graph.withoutWeights(), numberOf(info[2]));
  }
  return wrap(info.Env(), std::move(pending));
}
const Export kNewEvolution("newEvolution", newEvolution);

Napi::Value advanceEvolution(const Napi::CallbackInfo& info) {
  const auto advance = [pending = unwrap<EvolutionHandle>(info[1]),
                        steps = numberOf<std::uint64_t>(info[2])](const Control& control) {
    if (!pending->evolution) {
      auto game = pending->matrix ? pending->matrix->take(control) : std::move(pending->graph);
      pending->evolution.emplace(std::move(game), pending->params,
                                 Control(control, Control::Untimed{}));
    }
    return pending->evolution->advance(steps, control);
  };
  return startJob(info, advance, [](Napi::Env env, const EvolutionState& state) -> Napi::Value {
    Napi::Object object =
        record(env, {{"step", state.step}, {"value", state.value}, {"residual", state.residual}});
    object.Set("x", typedArray<double>(env, state.x));
    object.Set("last", state.last);
    return object;
  });
}
const Export kAdvanceEvolution("advanceEvolution", advanceEvolution);

Napi::Value endEvolution(const Napi::CallbackInfo& info) {
  unwrap<EvolutionHandle>(info[0]).reset();
  return info.Env().Undefined();
}
const Export kEndEvolution("endEvolution", endEvolution);

}  // namespace
}  // namespace replique::binding
