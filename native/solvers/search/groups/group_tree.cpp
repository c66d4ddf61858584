// A backtracking search for a member of every group. Taking a vertex strikes out the rest of its
// group and all that conflict with it. A group with one vertex left must take it, a vertex with no
// conflicts left may as well be taken, and a group with none left sends the search back.
//
// On the graph of a satisfiability problem this is the procedure of Davis, Logemann and Loveland
// (1962). It finds the solutions that are hidden from a walk, where all slopes lead away from them.
#include "base/random.h"
#include "base/stack.h"
#include "solvers/search/groups/groups.h"

namespace replique {
namespace {

constexpr Vertex kNone = ~Vertex{0};
// How much it tells to strike a vertex from a group of two, which forces the other, beside 1.
constexpr double kForcingPressure = 4;
// Lanes differ by trying the more constraining vertex first at one branch in so many.
constexpr Vertex kBranchesPerWhim = 4;
constexpr Work kWorkPerEntry = 2;

class GroupTree final : public Searcher {
 public:
  GroupTree(const Groups& groups, std::uint64_t seed)
      : groups_(groups),
        random_(seed),
        struck_(groups.order()),
        rivals_(groups.order()),
        left_(groups.count()) {
    for (Vertex v = 0; v < groups.order(); ++v) {
      rivals_[v] = Vertex(groups.between[v].size());
      ++left_[groups.groupOf[v]];
    }
    for (Vertex v = 0; v < groups.order(); ++v) {
      if (rivals_[v] == 0 || left_[groups.groupOf[v]] == 1) due_.push(v);
    }
  }

  Slice advance(Work work, const Control& /*control*/) override {
    Slice slice;
    for (work_ = 0; !ended_ && work_ < work; ++slice.moves) {
      if (!takeWhatIsDue()) {
        goBack();
      } else if (const Vertex v = chooseBranch(); v != kNone) {
        branches_.push({v, trail_.size()});
        due_.push(v);
      } else {
        slice.found = members();
        ended_ = true;
      }
    }
    slice.work = work_;
    return slice;
  }

  void adopt(std::span<const Vertex> /*clique*/, const Control& /*control*/) override {}

 private:
  struct Branch {
    Vertex taken;
    std::size_t trailSize;
  };

  template <typename Visit>
  void forMembers(Vertex group, const Visit& visit) const {
    for (Vertex v = groups_.starts[group]; v < groups_.starts[group + 1]; ++v) {
      if (!struck_[v]) visit(v);
    }
  }

  void strike(Vertex v) {
    struck_[v] = true;
    trail_.push(v);
    const Vertex group = groups_.groupOf[v];
    if (--left_[group] == 0) failed_ = true;
    if (left_[group] == 1) forMembers(group, [&](Vertex last) { due_.push(last); });
    for (const Vertex u : groups_.between[v]) {
      if (--rivals_[u] == 0 && !struck_[u]) due_.push(u);
    }
    // This counts its undoing too.
    work_ += 2 * kWorkPerEntry * (groups_.between[v].size() + 2);
  }

  // Returns false if a group is left empty.
  bool takeWhatIsDue() {
    while (!failed_ && !due_.empty()) {
      const Vertex v = due_.pop();
      if (struck_[v]) continue;
      forMembers(groups_.groupOf[v], [&](Vertex u) {
        if (u != v) strike(u);
      });
      if (rivals_[v] == 0) continue;
      for (const Vertex u : groups_.between[v]) {
        if (!struck_[u]) strike(u);
      }
    }
    return !failed_;
  }

  // Undoes the last branch, and goes on without its vertex.
  void goBack() {
    ended_ = branches_.empty();
    if (ended_) return;
    const Branch branch = branches_.pop();
    while (trail_.size() > branch.trailSize) {
      const Vertex v = trail_.pop();
      struck_[v] = false;
      ++left_[groups_.groupOf[v]];
      for (const Vertex u : groups_.between[v]) ++rivals_[u];
    }
    due_.resize(0);
    failed_ = false;
    strike(branch.taken);
  }

  double pressureOf(Vertex v) {
    double pressure = 1;
    for (const Vertex u : groups_.between[v]) {
      const double told = left_[groups_.groupOf[u]] == 2 ? kForcingPressure : 1;
      pressure += struck_[u] ? 0 : told;
    }
    work_ += kWorkPerEntry * groups_.between[v].size();
    return pressure;
  }

  // In the smallest open group whose every choice narrows the others most, which keeps the tree
  // small. It gives the vertex that narrows them least, which is the likeliest to be right.
  Vertex chooseBranch() {
    Vertex smallest = kNone;
    for (const Vertex left : left_) smallest = left > 1 ? std::min(smallest, left) : smallest;
    work_ += kWorkPerEntry * groups_.count();
    const double sign = random_.below(kBranchesPerWhim) == 0 ? -1 : 1;
    double most = 0;
    Vertex chosen = kNone;
    for (Vertex group = 0; group < groups_.count(); ++group) {
      if (left_[group] != smallest) continue;
      double product = 1;
      double least = 0;
      Vertex mildest = kNone;
      forMembers(group, [&](Vertex v) {
        const double pressure = pressureOf(v);
        product *= pressure;
        if (mildest != kNone && sign * pressure >= least) return;
        least = sign * pressure;
        mildest = v;
      });
      if (product <= most) continue;
      most = product;
      chosen = mildest;
    }
    return chosen;
  }

  std::vector<Vertex> members() const {
    std::vector<Vertex> clique;
    for (Vertex v = 0; v < groups_.order(); ++v) {
      if (!struck_[v]) clique.push_back(groups_.names[v]);
    }
    return clique;
  }

  const Groups& groups_;
  Random random_;
  Buffer<bool> struck_;
  Buffer<Vertex> rivals_;  // the vertices left in other groups that each conflicts with
  Buffer<Vertex> left_;    // in each group
  Stack<Vertex> due_;      // to be taken
  Stack<Vertex> trail_;    // the struck vertices, in order
  Stack<Branch> branches_;
  bool failed_ = false;
  bool ended_ = false;
  Work work_ = 0;
};

}  // namespace

std::unique_ptr<Searcher> groupTree(const Groups& groups, std::uint64_t seed) {
  return std::make_unique<GroupTree>(groups, seed);
}

}  // namespace replique
