#include "solvers/proof/joined_proof.h"

#include <algorithm>
#include <cmath>

#include "base/pacer.h"

namespace replique {
namespace {

// What it takes to set up and search a small component.
constexpr Work kPartWork = 20'000;
constexpr std::size_t kSmallPart = 64;
constexpr double kPassPerVertex = 4;

Components componentsOf(Problem& problem, const Control& control) {
  Pacer pacer(control);
  return {problem.conflicts(control).lists, pacer};
}

}  // namespace

JoinedProof::JoinedProof(Problem& problem, std::size_t lanes, const Control& control)
    : whole_(problem),
      lanes_(lanes),
      components_(componentsOf(problem, control)),
      parts_(components_.count()),
      chosen_(problem.graph().order()) {
  for (Vertex v = 0; v < chosen_.size(); ++v) {
    parts_[components_.of(v)].bound += problem.fixed()[v];
    bound_ += problem.fixed()[v];
  }
}

Work JoinedProof::adopt(std::span<const Vertex> clique, const Control& control) {
  Pacer pacer(control);
  Buffer<Weight> sums(parts_.size());
  for (const Vertex v : clique) {
    pacer.spend(1);
    sums[components_.of(v)] += whole_.fixed()[v];
  }
  Buffer<bool> better(parts_.size());
  // No checkpoint comes between these two loops, which would leave a part without its clique.
  for (Vertex part = 0; part < parts_.size(); ++part) {
    if (sums[part] <= parts_[part].weight) continue;
    better[part] = true;
    weight_ += sums[part] - std::exchange(parts_[part].weight, sums[part]);
    for (const Vertex v : components_.members(part)) chosen_[v] = false;
  }
  for (const Vertex v : clique) chosen_[v] |= better[components_.of(v)];
  if (proof_) sendBest();
  return whole_.workOf(chosen_.size(), kPassPerVertex) + moveOn(control);
}

Work JoinedProof::tighten(std::span<const Weight> shares, const Control& control) {
  Buffer<Weight> sums(parts_.size());
  for (Vertex v = 0; v < shares.size(); ++v) sums[components_.of(v)] += shares[v];
  for (Vertex index = current_; index < parts_.size(); ++index) {
    Part& part = parts_[index];
    const Weight bound = std::min(part.bound, sums[index]);
    bound_ += bound - std::exchange(part.bound, bound);
  }
  if (proof_) proof_->bracket.tighten(parts_[current_].bound);
  return whole_.workOf(shares.size(), kPassPerVertex) + moveOn(control);
}

Work JoinedProof::raiseFloor(Weight floor, const Control& control) {
  floor_ = floor;
  if (proof_) sendBest();
  return moveOn(control);
}

Work JoinedProof::moveOn(const Control& control) {
  if (proof_) {
    receive();
    if (!proof_->bracket.closed()) return 0;
    nodes_ = nodes();
    proof_.reset();
  }
  Pacer pacer(control);
  if (floor_ > 0 && bound_ <= floor_) return 0;
  for (; current_ < parts_.size(); ++current_) {
    pacer.spend(1);
    if (parts_[current_].weight >= parts_[current_].bound) continue;
    open(control);
    return pacer.spent() + kPartWork;
  }
  return pacer.spent();
}

void JoinedProof::open(const Control& control) {
  control.checkpoint();
  Problem* problem = &whole_;
  if (parts_.size() > 1) {
    if (!taker_) taker_.emplace(whole_.graph().order());
    ConflictProblem part = taker_->take(whole_.conflicts(control), components_.members(current_));
    problem = &part_.emplace(cliqueProblem(std::move(part), whole_.fixed(), control));
  }
  proof_.emplace(*problem, parts_[current_].bound, lanes_);
  sent_ = 0;
  sendBest();
}

// The part must also make up what the others, at their best, lack of the floor. Its proof gets that
// weight in place of its clique's own.
void JoinedProof::sendBest() {
  const Part& part = parts_[current_];
  Record record{{}, std::max(part.weight, floor_ - (bound_ - part.bound))};
  if (record.weight <= proof_->bracket.best.weight) return;
  sent_ = record.weight;
  const auto members = components_.members(current_);
  for (Vertex i = 0; i < members.size(); ++i) {
    if (chosen_[members[i]]) record.clique.push_back(i);
  }
  proof_->bracket.adopt(std::move(record));
}

void JoinedProof::receive() {
  Part& part = parts_[current_];
  const Record& best = proof_->bracket.best;
  const Weight bound = std::max(proof_->bracket.bound, best.weight);
  bound_ += bound - std::exchange(part.bound, bound);
  if (best.weight <= std::max(part.weight, sent_)) return;
  weight_ += best.weight - std::exchange(part.weight, best.weight);
  const auto members = components_.members(current_);
  for (const Vertex v : members) chosen_[v] = false;
  for (const Vertex i : best.clique) chosen_[members[i]] = true;
}

std::vector<Vertex> JoinedProof::clique() const {
  std::vector<Vertex> clique;
  for (Vertex v = 0; v < chosen_.size(); ++v) {
    if (chosen_[v]) clique.push_back(v);
  }
  return clique;
}

// The parts to come are no smaller than the current one, so each is taken to cost as much.
double JoinedProof::remainingWork() const {
  if (current_ == parts_.size()) return 0;
  const auto later = double(parts_.size() - current_ - 1);
  const bool small = components_.members(current_).size() <= kSmallPart;
  const double current = proof_ ? proof_->remainingWork() : kPartWork;
  return (later + 1) * (small && std::isinf(current) ? kPartWork : current);
}

double JoinedProof::laterWork() const {
  const auto later = double(parts_.size() - current_ - 1);
  return later == 0 ? 0 : later * (double(proof_->spent()) + proof_->forecast());
}

double JoinedProof::forecast() const {
  return proof_ ? proof_->forecast() + laterWork() : remainingWork();
}

std::optional<Pieces> JoinedProof::openPieces() const {
  std::optional<Pieces> pieces = proof_ ? proof_->openPieces() : std::nullopt;
  if (!pieces) return std::nullopt;
  rename(*pieces, components_.members(current_));
  Piece others = settledPiece();
  std::erase_if(others.candidates, [&](Vertex v) { return components_.of(v) == current_; });
  others.work = laterWork();
  surround(*pieces, others);
  return pieces;
}

Piece JoinedProof::settledPiece() const {
  Piece piece;
  for (Vertex v = 0; v < chosen_.size(); ++v) {
    const Vertex index = components_.of(v);
    if (parts_[index].weight < parts_[index].bound || (proof_ && index == current_)) {
      piece.candidates.push_back(v);
    } else if (chosen_[v]) {
      piece.clique.push_back(v);
    }
  }
  return piece;
}

}  // namespace replique
