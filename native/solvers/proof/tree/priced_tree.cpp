#include "solvers/proof/tree/priced_tree.h"

#include <algorithm>
#include <cmath>

namespace replique {
namespace {

// A temperature T adds about T to the bound for each dozen open vertices. A node starts warm enough
// for that to be its whole slack, at which the prices move quickly, and cools from there.
constexpr double kFirstTemperature = 16;
constexpr double kCooling = 0.4;
// For the temperature, a node has at least this part of the root's slack.
constexpr double kLeastSlack = 0.2;
constexpr int kStepsPerRound = 15;
// It has so many rounds, and a few more while the last one's fall nearly matches what is left.
constexpr int kRounds = 3;
constexpr int kMostRounds = 5;
constexpr double kHope = 1.5;
// Missing groups are looked for down to this depth.
constexpr std::size_t kDeepestGroupSearch = 3;

}  // namespace

void PricedTree::remove(Vertex v) {
  if (!std::exchange(pricing_.out[v], true)) removed_.push_back(v);
}

void PricedTree::take(Vertex v) {
  taken_.push_back(v);
  weight_ += problem_.weight(v);
  remove(v);
  for (const Vertex u : problem_.lists[v]) remove(u);
}

void PricedTree::startOn(const Piece& piece) {
  for (; !removed_.empty(); removed_.pop_back()) pricing_.out[removed_.back()] = false;
  taken_.clear();
  weight_ = 0;
  finished_ = false;
  std::vector<bool> isCandidate(problem_.order());
  for (const Vertex v : piece.candidates) isCandidate[v] = true;
  for (const Vertex v : piece.clique) take(v);
  for (Vertex v = 0; v < problem_.order(); ++v) {
    if (!isCandidate[v]) remove(v);
  }
}

void PricedTree::step(Record& best, Pacer& pacer, const Control& control) {
  const bool isOpen = mayBeat(best, pacer, control);
  learn(isOpen ? slack_ : 0);
  if (!isOpen) return backtrack();
  round(best, pacer);
  const std::optional<Vertex> v = chooseVertex();
  pacer.spend(problem_.order() + pricing_.prices.size() / 4);
  if (!v) return backtrack();
  path_.push_back({*v, false, removed_.size(), taken_.size(), savedPrices_.size(), weight_, slack_,
                   pricing_.shareOf(*v)});
  savedPrices_.append(pricing_.prices.items());
  take(*v);
}

// Whether the node may hold a clique that is heavier than the best.
bool PricedTree::mayBeat(Record& best, Pacer& pacer, const Control& control) {
  const auto measure = [&] {
    const PriceBound& bound = pricing_.evaluate(pacer);
    return bound.total() - bound.toBeat(best.weight - weight_);
  };
  if (path_.empty()) slack_ = double(measure());
  const auto open = double(problem_.order() - removed_.size() + 1);
  const double least = path_.empty() ? 0 : kLeastSlack * path_[0].slack;
  double temperature = kFirstTemperature * std::max(slack_, least) / open;
  for (int round = 1;; ++round) {
    pricing_.settle(temperature, kStepsPerRound, pacer, control);
    if (round == 1 && path_.size() <= kDeepestGroupSearch) pricing_.addOverfullGroups(pacer);
    const Amount slack = measure();
    if (slack < 0) return false;
    const double fall = std::exchange(slack_, double(slack)) - double(slack);
    ruleByReducedWeights(slack, pacer);
    if (round >= kMostRounds || (round >= kRounds && kHope * fall < slack_)) return true;
    temperature *= kCooling;
  }
}

// Two vertices that conflict may both be ruled in. Then no better clique is here, and whatever is
// done with them is sound.
void PricedTree::ruleByReducedWeights(Amount slack, Pacer& pacer) {
  pacer.spend(problem_.order() / 2);
  for (Vertex v = 0; v < problem_.order(); ++v) {
    if (pricing_.out[v]) continue;
    const Amount reduced = pricing_.bound().reduced(v);
    if (reduced > slack) take(v);
    if (-reduced > slack) remove(v);
  }
}

// Adds open vertices to those that are taken, in the order of their shares.
void PricedTree::round(Record& best, Pacer& pacer) {
  constexpr float kLeastShare = 0.05F;
  ranked_.clear();
  for (Vertex v = 0; v < problem_.order(); ++v) {
    blocked_[v] = false;
    if (!pricing_.out[v] && pricing_.shareOf(v) > kLeastShare) ranked_.push_back(v);
  }
  std::ranges::stable_sort(ranked_, std::greater(), [&](Vertex v) { return pricing_.shareOf(v); });
  pacer.spend(8 * ranked_.size());
  Record found{taken_, weight_};
  for (const Vertex v : ranked_) {
    if (blocked_[v]) continue;
    found.clique.push_back(v);
    found.weight += problem_.weight(v);
    pacer.spend(problem_.lists[v].size() / 4);
    for (const Vertex u : problem_.lists[v]) blocked_[u] = true;
  }
  if (found.weight > best.weight) best = std::move(found);
}

void PricedTree::learn(double slack) {
  constexpr float kLeastMove = 0.05F;
  if (path_.empty()) return;
  const Branch& branch = path_.back();
  const int side = branch.isLeftOut;
  const float move = std::max(kLeastMove, branch.isLeftOut ? branch.share : 1 - branch.share);
  for (History* history : {&histories_[branch.vertex], &allHistory_}) {
    history->falls[side] += float(std::max(0.0, branch.slack - slack)) / move;
    ++history->counts[side];
  }
  falls_[side] += std::max(0.0, branch.slack - slack);
}

// The one whose two branches promise the greatest product of falls. These are the pseudocosts of
// integer programming.
std::optional<Vertex> PricedTree::chooseVertex() const {
  std::optional<Vertex> chosen;
  double greatest = -1;
  constexpr double kLeastDoubt = 0.01;
  for (Vertex v = 0; v < problem_.order(); ++v) {
    if (pricing_.out[v]) continue;
    const double share = std::min(1.0F, pricing_.shareOf(v));
    const double doubt = share * (1 - share);
    double score = doubt;
    for (int side = 0; side < 2 && doubt > kLeastDoubt; ++side) {
      // What all vertices have done counts as one more branch of its own.
      const double usual = (allHistory_.falls[side] + 1) / (allHistory_.counts[side] + 1);
      score *= 1 + (histories_[v].falls[side] + usual) / (histories_[v].counts[side] + 1);
    }
    if (score <= greatest) continue;
    greatest = score;
    chosen = v;
  }
  return chosen;
}

void PricedTree::backtrack() {
  while (!path_.empty() && path_.back().isLeftOut) {
    savedPrices_.resize(path_.back().savedPrices);
    path_.pop_back();
  }
  finished_ = path_.empty();
  if (finished_) return;
  Branch& branch = path_.back();
  for (; removed_.size() > branch.removed; removed_.pop_back())
    pricing_.out[removed_.back()] = false;
  taken_.resize(branch.taken);
  weight_ = branch.weight;
  slack_ = branch.slack;
  pricing_.prices.resize(0);
  pricing_.prices.append(savedPrices_.items().subspan(branch.savedPrices));
  branch.isLeftOut = true;
  remove(branch.vertex);
}

// The node that has so many of the vertices that are now removed and taken.
Piece PricedTree::pieceAfter(std::size_t removed, std::size_t taken) const {
  std::vector<bool> isOut(problem_.order());
  for (std::size_t i = 0; i < removed; ++i) isOut[removed_[i]] = true;
  Piece piece{{taken_.data(), taken_.data() + taken}, {}, Approach::Prices};
  for (Vertex v = 0; v < problem_.order(); ++v) {
    if (!isOut[v]) piece.candidates.push_back(v);
  }
  return piece;
}

Pieces PricedTree::openPieces() const {
  Pieces pieces;
  const std::uint64_t most = kMostListed / problem_.order();
  auto branch = path_.begin();
  for (; branch != path_.end() && pieces.size() < most; ++branch) {
    if (branch->isLeftOut) continue;
    pieces.push_back(pieceAfter(branch->removed, branch->taken));
    std::erase(pieces.back().candidates, branch->vertex);
  }
  pieces.push_back(branch == path_.end() ? pieceAfter(removed_.size(), taken_.size())
                                         : pieceAfter(branch->removed, branch->taken));
  std::ranges::reverse(pieces);
  return pieces;
}

// If the two branches always took a and b off the slack, a node with slack s would have about
// exp(gs) leaves, where exp(-ga) + exp(-gb) = 1 (Le Bodic and Nemhauser, 2017).
double PricedTree::remainingNodes() const {
  constexpr float kFairSample = 4;
  constexpr int kRefinements = 20;
  if (std::ranges::min(allHistory_.counts) < kFairSample) return HUGE_VAL;
  const double taking = (falls_[0] + 1) / allHistory_.counts[0];
  const double leaving = (falls_[1] + 1) / allHistory_.counts[1];
  // Newton's method, which from 0 rises to the root.
  double growth = 0;
  for (int step = 0; step < kRefinements; ++step) {
    const double taken = std::exp(-growth * taking);
    const double left = std::exp(-growth * leaving);
    growth += (taken + left - 1) / (taking * taken + leaving * left);
  }
  double leaves = std::exp(growth * slack_);
  for (const Branch& branch : path_) {
    if (!branch.isLeftOut) leaves += std::exp(growth * std::max(0.0, branch.slack - leaving));
  }
  return 2 * leaves;
}

}  // namespace replique
