// The calls of lib/solve/checkpoints.ts.
#include <memory>
#include <mutex>
#include <utility>

#include "binding/convert/solve_arguments.h"
#include "binding/convert/solve_result.h"
#include "binding/convert/values.h"
#include "binding/jobs/job.h"
#include "binding/jobs/progress_feed.h"
#include "binding/module.h"
#include "solvers/resume/division.h"
#include "solvers/resume/encoding.h"
#include "solvers/resume/solve_resumably.h"

namespace replique::binding {
namespace {

// A NativeCheckpoint.
struct Saved {
  Saved(const Checkpoint& checkpoint, const Identity& identity)
      : bytes(encodeCheckpoint(checkpoint, identity)),
        work(workOf(checkpoint.pieces)),
        estimate(checkpoint.estimate) {}

  Napi::Value toValue(Napi::Env env) const {
    Napi::Object object = Napi::Object::New(env);
    object["bytes"] = typedArray<std::uint8_t>(env, bytes);
    object["work"] = work;
    if (estimate) object["remainingMs"] = estimate->remainingMs;
    return object;
  }

  std::vector<std::uint8_t> bytes;
  double work;
  std::optional<ProofEstimate> estimate;
};

// A solve's arguments, and the CheckpointRequest that follows them.
struct Request : SolveArguments {
  explicit Request(const Napi::CallbackInfo& info) : SolveArguments(info) {
    const auto options = info[kEnd].As<Napi::Object>();
    question = Question(numberOf<int>(options.Get("question")));
    if (const Napi::Value bytes = options.Get("resume"); !bytes.IsUndefined()) {
      resume = copyOf<std::uint8_t>(bytes);
    }
    everyMs = optionalNumber(options.Get("everyMs")).value_or(Control::kNoLimit);
    sliceMs = optionalNumber(options.Get("sliceMs"));
    observed = flagOf(options.Get("observed"));
  }

  Identity identity(const Control& control) const {
    return identify(question, graph, params.constraints, control);
  }

  Question question;
  std::optional<Buffer<std::uint8_t>> resume;
  double everyMs;
  std::optional<double> sliceMs;  // only a queue's worker has one
  bool observed;
};

class ResumableTask final : public Task {
 public:
  explicit ResumableTask(Request request) : request_(std::move(request)) {}

  void run(const Control& control) override {
    // If the user has disposed of the graph, it is freed here, off the event loop.
    Request request = std::move(request_);
    if (request.observed) {
      request.params.onProgress = [this](const Progress& progress) { feed_.push(progress); };
    }
    std::optional<Identity> identity;
    Saving saving;
    saving.everyMs = request.everyMs;
    saving.sliceMs = request.sliceMs.value_or(Control::kNoLimit);
    if (request.resume) {
      // Even a solve that has no time must give its checkpoint back.
      const Control untimed(control, Control::Untimed{});
      identity = request.identity(untimed);
      saving.from = decodeCheckpoint(*request.resume, *identity, request.graph, untimed);
      if (saving.from->isShare && !request.sliceMs) {
        throw Error(ErrorCode::InvalidOption,
                    "resume: the checkpoint is only one worker's share of a proof");
      }
    }
    saving.save = [&](const Checkpoint& checkpoint) {
      // A finished proof matters only where it has an earlier checkpoint to replace.
      if (!identity && checkpoint.pieces.empty()) return;
      // This must end even after an abort.
      if (!identity) identity = request.identity(Control());
      Saved saved(checkpoint, *identity);
      const std::lock_guard lock(mutex_);
      latest_ = std::move(saved);
    };
    result_ =
        solveResumably(request.graph, request.question, request.params, std::move(saving), control);
  }

  bool pack(std::vector<double>& numbers) override {
    packResult(result_, numbers);
    return true;
  }

  Napi::Value progress(Napi::Env env) override {
    std::optional<Saved> saved;
    {
      const std::lock_guard lock(mutex_);
      saved.swap(latest_);
    }
    const Napi::Value events = feed_.take(env);
    if (!saved && events.IsEmpty()) return {};
    Napi::Object news = Napi::Object::New(env);
    if (!events.IsEmpty()) news["events"] = events;
    if (saved) news["checkpoint"] = saved->toValue(env);
    return news;
  }

 private:
  Request request_;
  ProgressFeed feed_;
  std::mutex mutex_;
  std::optional<Saved> latest_;
  SolveResult result_;
};

Napi::Value solveWithCheckpoints(const Napi::CallbackInfo& info) {
  return startJob(info, std::make_unique<ResumableTask>(Request(info)));
}
const Export kSolveWithCheckpoints("solveWithCheckpoints", solveWithCheckpoints);

Napi::Value divide(const Napi::CallbackInfo& info) {
  const auto count = numberOf<std::size_t>(info[SolveArguments::kEnd + 1]);
  auto work = [request = Request(info), count](const Control& control) {
    if (!request.resume) throw Error(ErrorCode::Internal, "there is no checkpoint to divide");
    const Identity identity = request.identity(control);
    Checkpoint whole = decodeCheckpoint(*request.resume, identity, request.graph, control);
    std::vector<Saved> shares;
    for (const auto& share : divideCheckpoint(request.graph, std::move(whole), count, control)) {
      shares.emplace_back(share, identity);
    }
    return shares;
  };
  return startJob(info, std::move(work), [](Napi::Env env, const std::vector<Saved>& shares) {
    Napi::Array array = Napi::Array::New(env, shares.size());
    for (std::uint32_t i = 0; i < shares.size(); ++i) array[i] = shares[i].toValue(env);
    return array;
  });
}
const Export kDivideCheckpoint("divideCheckpoint", divide);

}  // namespace
}  // namespace replique::binding
