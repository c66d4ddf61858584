#include "binding/convert/solve_result.h"

#include <array>
#include <atomic>

#include "binding/convert/values.h"
#include "binding/module.h"

namespace replique::binding {
namespace {

// A strategy's name crosses as its place in this list, since a string for each would slow small
// solves. The names are literals, so they are few, and their addresses tell them apart.
constexpr std::size_t kMostNames = 256;
std::array<std::atomic<const char*>, kMostNames> names{};

std::size_t numberFor(const char* name) {
  for (std::size_t place = 0; place < kMostNames; ++place) {
    const char* held = names[place];
    if (!held && names[place].compare_exchange_strong(held, name)) return place;
    if (held == name) return place;
  }
  throw Error(ErrorCode::Internal, "there are too many names of strategies");
}

Napi::Value strategyName(const Napi::CallbackInfo& info) {
  return Napi::String::New(info.Env(), names.at(numberOf<std::size_t>(info[0])).load());
}
const Export kStrategyName("strategyName", strategyName);

}  // namespace

void packResult(const SolveResult& result, std::vector<double>& numbers) {
  const auto append = [&](auto... values) { (numbers.push_back(double(values)), ...); };
  append(result.vertices.size());
  numbers.insert(numbers.end(), result.vertices.begin(), result.vertices.end());
  append(result.weight, result.upperBound, result.optimal, int(result.stopReason));
  append(result.elapsedMs, result.foundAtMs, result.iterations, result.products);
  append(result.threads, numberFor(result.foundBy), result.strategies.size());
  for (const StrategyStats& strategy : result.strategies) {
    append(numberFor(strategy.name), strategy.work, strategy.elapsedMs);
    append(strategy.cliques, strategy.bounds);
  }
}

}  // namespace replique::binding
