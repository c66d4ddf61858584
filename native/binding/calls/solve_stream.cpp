// Reads the next graphs of a stream and gives each its first try, all in one job, so that
// JavaScript never holds those that end there. lib/solve/stream.ts describes the arguments.
#include <optional>
#include <vector>

#include "binding/convert/graph_files.h"
#include "binding/convert/open_input.h"
#include "binding/convert/solve_arguments.h"
#include "binding/convert/solve_result.h"
#include "binding/convert/values.h"
#include "binding/jobs/job.h"
#include "binding/module.h"
#include "solvers/batch/share_out.h"
#include "solvers/small/first_try.h"

namespace replique::binding {
namespace {

constexpr std::size_t kGraphsPerJob = 1024;
// A run of graphs is worth a thread when their matrices have this many cells.
constexpr std::uint64_t kCellsPerRun = 1 << 18;

// Where each run starts, and one more.
std::vector<std::size_t> cutIntoRuns(const std::vector<GraphFile>& files) {
  std::vector<std::size_t> starts;
  std::uint64_t cells = kCellsPerRun;
  for (std::size_t i = 0; i < files.size(); ++i) {
    if (cells >= kCellsPerRun) {
      starts.push_back(i);
      cells = 0;
    }
    cells += std::uint64_t{files[i].graph.order()} * files[i].graph.order();
  }
  starts.push_back(files.size());
  return starts;
}

struct Tried {
  // For each graph that was solved: its order, its edges and its packed result.
  std::vector<double> numbers;
  // The others, each with its place among those numbers.
  std::vector<std::pair<std::size_t, GraphFile>> unsolved;
};

class StreamSolver {
 public:
  explicit StreamSolver(const Napi::CallbackInfo& info)
      : input_(unwrap<InputHandle>(info[1])),
        complemented_(flagOf(info[2])),
        options_(info),
        timeLimitMs_(optionalNumber(info[SolveOptions::kEnd]).value_or(Control::kNoLimit)) {}

  std::vector<Tried> operator()(const Control& control) const {
    std::vector<GraphFile> files = input_->reader->someGraphs(control, kGraphsPerJob);
    const std::vector<std::size_t> starts = cutIntoRuns(files);
    std::vector<Tried> runs(starts.size() - 1);
    shareOut(control, runs.size(), [&] {
      return [&, search = std::make_unique<SmallSearch>()](std::size_t run) {
        Tried tried;
        for (std::size_t i = starts[run]; i < starts[run + 1]; ++i) {
          tryOne(files[i], *search, control, tried);
        }
        runs[run] = std::move(tried);
      };
    });
    return runs;
  }

 private:
  void tryOne(GraphFile& file, SmallSearch& search, const Control& parent, Tried& tried) const {
    if (parent.cancelled()) throw Interrupted();
    // A graph with something to warn of goes to JavaScript, which does the warning.
    const bool isPlain = file.warnings.empty() && file.loops == 0 && !file.graph.weighted() &&
                         !file.labels.listed() && file.labels.number(0) == 0;
    std::optional<SolveResult> result;
    if (isPlain) {
      const Control control(parent, Control::Anew{timeLimitMs_});
      const Graph& graph = complemented_ ? file.graph.complement() : file.graph;
      result = solveAtFirstTry(graph, options_.params, control, search);
    }
    if (!result) {
      tried.unsolved.emplace_back(tried.numbers.size(), std::move(file));
      return;
    }
    tried.numbers.push_back(file.graph.order());
    tried.numbers.push_back(double(file.graph.edgeCount()));
    packResult(*result, tried.numbers);
  }

  InputHandle input_;
  bool complemented_;
  SolveOptions options_;
  double timeLimitMs_;
};

// In order: an array of numbers for each stretch of solved graphs, and a file for each other.
Napi::Value triedValue(Napi::Env env, std::vector<Tried> runs) {
  Napi::Array parts = Napi::Array::New(env);
  for (Tried& run : runs) {
    std::size_t given = 0;
    const auto giveNumbers = [&](std::size_t end) {
      const auto stretch = std::span<const double>(run.numbers).subspan(given, end - given);
      if (!stretch.empty()) parts.Set(parts.Length(), typedArray(env, stretch));
      given = end;
    };
    for (auto& [place, file] : run.unsolved) {
      giveNumbers(place);
      parts.Set(parts.Length(), fileValue(env, std::move(file)));
    }
    giveNumbers(run.numbers.size());
  }
  return parts;
}

Napi::Value solveSomeGraphs(const Napi::CallbackInfo& info) {
  return startJob(info, StreamSolver(info), triedValue);
}
const Export kSolveSomeGraphs("solveSomeGraphs", solveSomeGraphs);

}  // namespace
}  // namespace replique::binding
