// A step takes a random group that has no member, a hole, and puts one of its vertices in the
// clique. The members that conflict with it move aside within their own groups if they can, and
// otherwise leave new holes. A vertex's chance falls by a fixed factor for each hole that it would
// leave.
//
// On the graph of a satisfiability problem, with a group for each variable and each clause, this is
// a focused random walk like Balint and Schöning's probSAT (2012): it spends no time where nothing
// is wrong.
#include "base/random.h"
#include "base/stack.h"
#include "solvers/search/groups/groups.h"

namespace replique {
namespace {

constexpr double kChancePerHole = 0.3;
constexpr Vertex kNone = ~Vertex{0};
constexpr Work kWorkPerChange = 12;
constexpr Work kWorkPerEntry = 2;

class HoleWalk final : public Searcher {
 public:
  HoleWalk(const Groups& groups, std::uint64_t seed)
      : groups_(groups), random_(seed), blockers_(groups.order()), seats_(groups.count()) {
    for (Vertex group = 0; group < groups.count(); ++group) {
      seats_[group] = {kNone, groups.starts[group + 1] - groups.starts[group], group};
      holes_.push(group);
    }
  }

  Slice advance(Work work, const Control& /*control*/) override {
    Slice slice;
    work_ = 0;
    bool improved = false;
    // It goes on while it is gaining, to report once.
    for (std::size_t before = 0; !holes_.empty() && work_ < work; ++slice.moves) {
      before = holes_.size();
      fill(holes_[random_.below(Vertex(holes_.size()))]);
      if (holes_.size() >= fewestHoles_ || holes_.size() >= before) continue;
      if (fewestHoles_ - holes_.size() < holes_.size() / kReportedPart) continue;
      improved = true;
      break;
    }
    if (improved) slice.found = report();
    slice.work = holes_.empty() ? std::max(work, work_) : work_;
    return slice;
  }

  void adopt(std::span<const Vertex> /*clique*/, const Control& /*control*/) override {}

 private:
  // A report takes a pass over the groups, so it waits for this part of the holes to be filled.
  static constexpr std::size_t kReportedPart = 16;

  struct Seat {
    Vertex member;
    Vertex free;   // vertices of the group that no other group's member conflicts with
    Vertex place;  // among the holes
  };

  Seat& seatOf(Vertex v) { return seats_[groups_.groupOf[v]]; }

  std::vector<Vertex> report() {
    fewestHoles_ = holes_.size();
    std::vector<Vertex> clique;
    for (const Seat& seat : seats_) {
      if (seat.member != kNone) clique.push_back(groups_.names[seat.member]);
    }
    return clique;
  }

  double chanceOf(Vertex v) {
    double chance = 1;
    work_ += kWorkPerEntry * groups_.between[v].size();
    for (const Vertex u : groups_.between[v]) {
      const Seat& seat = seatOf(u);
      chance *= seat.member == u && seat.free == 1 ? kChancePerHole : 1;
    }
    return chance;
  }

  void fill(Vertex group) {
    Vertex chosen = groups_.starts[group];
    double total = 0;
    for (Vertex v = chosen; v < groups_.starts[group + 1]; ++v) {
      const double chance = chanceOf(v);
      total += chance;
      if (random_.uniform() * total < chance) chosen = v;
    }
    enter(chosen);
    for (const Vertex u : groups_.between[chosen]) {
      if (seatOf(u).member == u) leave(u);
    }
    while (!opened_.empty()) fillFreely(opened_.pop());
  }

  void fillFreely(Vertex group) {
    if (seats_[group].member != kNone || seats_[group].free == 0) return;
    Vertex v = groups_.starts[group];
    for (Vertex skipped = random_.below(seats_[group].free); blockers_[v] > 0 || skipped-- > 0;)
      ++v;
    enter(v);
  }

  void enter(Vertex v) {
    Seat& seat = seatOf(v);
    seat.member = v;
    const Vertex last = holes_.back();
    holes_[seat.place] = last;
    seats_[last].place = seat.place;
    holes_.pop();
    for (const Vertex u : groups_.between[v]) seatOf(u).free -= blockers_[u]++ == 0;
    work_ += kWorkPerChange + kWorkPerEntry * groups_.between[v].size();
  }

  void leave(Vertex v) {
    Seat& seat = seatOf(v);
    seat.member = kNone;
    seat.place = Vertex(holes_.size());
    holes_.push(groups_.groupOf[v]);
    opened_.push(groups_.groupOf[v]);
    for (const Vertex u : groups_.between[v]) {
      Seat& theirs = seatOf(u);
      const bool freed = --blockers_[u] == 0;
      theirs.free += freed;
      if (freed && theirs.member == kNone) opened_.push(groups_.groupOf[u]);
    }
    work_ += kWorkPerChange + kWorkPerEntry * groups_.between[v].size();
  }

  const Groups& groups_;
  Random random_;
  Buffer<Vertex> blockers_;  // the members of other groups that each vertex conflicts with
  Buffer<Seat> seats_;
  Stack<Vertex> holes_;
  Stack<Vertex> opened_;  // holes that may now have a free vertex
  std::size_t fewestHoles_ = groups_.count();
  Work work_ = 0;
};

}  // namespace

std::unique_ptr<Searcher> holeWalk(const Groups& groups, std::uint64_t seed) {
  return std::make_unique<HoleWalk>(groups, seed);
}

}  // namespace replique
