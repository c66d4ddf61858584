#include "solvers/batch/batch.h"

#include <limits>
#include <memory>
#include <string>

#include "base/error.h"
#include "solvers/batch/share_out.h"
#include "solvers/small/first_try.h"
#include "solvers/solve.h"

namespace replique {
namespace {

// Even when the batch's time is up, so short a try is the quickest way to an answer.
constexpr double kLateTryMs = 0.01;

// A graph that its first try did not end.
struct Leftover {
  EdgeBatch::Entry entry;
  std::vector<Vertex> clique;  // from that try, and later from the whole solve
  double spentMs = 0;
};

// What has come of one run of graphs.
struct Answers {
  // The cliques of those that are not left over, end to end.
  std::uint16_t* begin = nullptr;
  std::uint16_t* end = nullptr;
  std::vector<Leftover> leftovers;
};

class BatchSolver {
 public:
  BatchSolver(const EdgeBatch& batch, const BatchParams& params, const Control& control)
      : batch_(batch),
        params_(params),
        job_(control),
        control_(control, Control::Untimed{}),
        answers_(batch.runCount()),
        cliques_(batch.smallVerticesBefore(batch.runCount())) {
    result_.offsets = Buffer<std::uint32_t>(batch.count() + 1);
    result_.weights = Buffer<double>(batch.count());
    result_.upperBounds = Buffer<double>(batch.count());
    result_.optimal = Buffer<std::uint8_t>(batch.count());
  }

  void tryAll() {
    shareOut(control_, batch_.runCount(), [&] {
      return [&, search = std::make_unique<SmallSearch>()](std::size_t run) {
        const double msLeft = std::max(job_.msLeft(), kLateTryMs);
        const Control each(control_, Control::Anew{std::min(params_.timeLimitMs, msLeft)});
        Answers answers;
        answers.begin = answers.end = &cliques_[batch_.smallVerticesBefore(run)];
        batch_.forEachIn(run, [&](const auto& entry) { tryOne(entry, *search, each, answers); });
        answers_[run] = std::move(answers);
      };
    });
  }

  void solveLeftovers() {
    std::vector<Leftover*> all;
    for (Answers& answers : answers_) {
      for (Leftover& leftover : answers.leftovers) all.push_back(&leftover);
    }
    if (all.size() == 1) return solveOne(*all[0], control_);
    const Control serial(control_, Control::Serial{});
    shareOut(control_, all.size(),
             [&] { return [&](std::size_t i) { solveOne(*all[i], serial); }; });
  }

  // Until now, offsets[i + 1] has held the size of clique i.
  BatchResult gather() && {
    std::uint64_t total = 0;
    for (std::uint32_t& offset : result_.offsets) offset = std::uint32_t(total += offset);
    if (total > std::numeric_limits<std::uint32_t>::max()) {
      throw Error(ErrorCode::LimitExceeded, "the answers of a batch have 2^32 vertices or more");
    }
    result_.vertices = Buffer<Vertex>(total);
    Vertex* to = result_.vertices.data();
    for (const Answers& answers : answers_) {
      std::uint16_t* from = answers.begin;
      for (const Leftover& leftover : answers.leftovers) {
        const auto before = &result_.vertices[result_.offsets[leftover.entry.index]] - to;
        to = std::ranges::copy(leftover.clique, std::copy_n(from, before, to)).out;
        from += before;
      }
      to = std::copy(from, answers.end, to);
    }
    return std::move(result_);
  }

 private:
  void tryOne(const EdgeBatch::Entry& entry, SmallSearch& search, const Control& control,
              Answers& answers) {
    if (control.cancelled()) throw Interrupted();
    if (!hasFirstTry(entry.order, params_.solve, control)) {
      answers.leftovers.push_back({entry, {}});
      return;
    }
    batch_.load(entry, params_.complemented, search);
    const SmallOutcome outcome = runFirstTry(search, params_.solve, control);
    const std::span<const Vertex> clique = search.clique(outcome);
    if (!outcome.complete) {
      const double spentMs = double(outcome.work) / kWorkPerMs;
      answers.leftovers.push_back({entry, {clique.begin(), clique.end()}, spentMs});
      return;
    }
    for (const Vertex v : clique) *answers.end++ = std::uint16_t(v);
    const double weight = search.weightOf(clique);
    note(entry.index, clique.size(), weight, weight, true);
  }

  void solveOne(Leftover& leftover, const Control& parent) {
    try {
      const Graph given = batch_.build(leftover.entry, parent);
      SolveParams params = params_.solve;
      params.portfolio.useFirstTry = false;
      params.initial = std::move(leftover.clique);
      const double limitMs = std::min(params_.timeLimitMs - leftover.spentMs, job_.msLeft());
      const Control control(parent, Control::Anew{limitMs});
      SolveResult solved =
          solveClique(params_.complemented ? given.complement() : given, params, control);
      note(leftover.entry.index, solved.vertices.size(), solved.weight, solved.upperBound,
           solved.optimal);
      leftover.clique = std::move(solved.vertices);
    } catch (const Error& error) {
      throw Error(error.code(),
                  "graph " + std::to_string(leftover.entry.index) + ": " + error.what());
    }
  }

  void note(std::size_t index, std::size_t size, double weight, double upperBound, bool optimal) {
    result_.offsets[index + 1] = std::uint32_t(size);
    result_.weights[index] = weight;
    result_.upperBounds[index] = upperBound;
    result_.optimal[index] = optimal;
  }

  const EdgeBatch& batch_;
  const BatchParams& params_;
  const Control& job_;     // whose time limit is for the whole batch
  const Control control_;  // every graph needs an answer, even after that
  std::vector<Answers> answers_;
  Buffer<std::uint16_t> cliques_;
  BatchResult result_;
};

}  // namespace

BatchResult solveBatch(const EdgeBatch& batch, const BatchParams& params, const Control& control) {
  const ShortLivedArrays arrays;
  BatchSolver solver(batch, params, control);
  solver.tryAll();
  solver.solveLeftovers();
  return std::move(solver).gather();
}

}  // namespace replique
