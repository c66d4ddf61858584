#include "binding/jobs/progress_feed.h"

#include <algorithm>
#include <utility>

#include "binding/convert/values.h"

namespace replique::binding {
namespace {

constexpr std::size_t kMaxEvents = 1024;
constexpr std::size_t kMaxVertices = std::size_t{1} << 15;
// Samples are spaced by this share of the time so far, so a run of any length has enough to plot.
constexpr double kSpacing = 0.01;

}  // namespace

void ProgressFeed::push(const Progress& progress) {
  const std::lock_guard lock(mutex_);
  if (progress.improved || !clique_) {
    clique_ = std::make_shared<const std::vector<Vertex>>(progress.vertices.begin(),
                                                          progress.vertices.end());
    heldVertices_ += clique_->size();
  }
  Event event{progress.elapsedMs, progress.weight, progress.upperBound, clique_,
              progress.sample,    progress.proof};
  // The last point of a trajectory is worth keeping.
  if (latest_ && latest_->sample && !event.sample) keep(std::move(*latest_));
  latest_.reset();
  if (progress.improved || event.elapsedMs - keptAtMs_ >= kSpacing * event.elapsedMs) {
    keep(std::move(event));
  } else {
    latest_ = std::move(event);
  }
}

void ProgressFeed::keep(Event event) {
  keptAtMs_ = event.elapsedMs;
  events_.push_back(std::move(event));
  if (events_.size() <= kMaxEvents && heldVertices_ <= kMaxVertices) return;
  // Drops every other event, counting back from the newest.
  std::vector<Event> thinned;
  heldVertices_ = 0;
  for (std::size_t i = (events_.size() - 1) % 2; i < events_.size(); i += 2) {
    const Clique& clique = events_[i].clique;
    if (thinned.empty() || clique != thinned.back().clique) heldVertices_ += clique->size();
    thinned.push_back(std::move(events_[i]));
  }
  events_ = std::move(thinned);
}

Napi::Value ProgressFeed::take(Napi::Env env) {
  std::vector<Event> events;
  {
    const std::lock_guard lock(mutex_);
    events.swap(events_);
    heldVertices_ = 0;
    if (latest_) events.push_back(*std::exchange(latest_, std::nullopt));
  }
  if (events.empty()) return {};

  Napi::Array array = Napi::Array::New(env, events.size());
  for (std::uint32_t i = 0; i < events.size(); ++i) {
    const Event& event = events[i];
    Napi::Object object = Napi::Object::New(env);
    object["elapsedMs"] = event.elapsedMs;
    object["weight"] = event.weight;
    object["upperBound"] = event.upperBound;
    if (std::exchange(delivered_, event.clique) != event.clique) {
      object["clique"] = typedArray<Vertex>(env, *event.clique);
    }
    if (event.sample) {
      object["objective"] = event.sample->objective;
      object["alpha"] = event.sample->alpha;
      object["supportSize"] = event.sample->supportSize;
    }
    if (event.proof) {
      Napi::Object proof = Napi::Object::New(env);
      proof["fraction"] = event.proof->fraction;
      proof["remainingMs"] = event.proof->remainingMs;
      object["proof"] = proof;
    }
    array[i] = object;
  }
  return array;
}

}  // namespace replique::binding
