// A crown is an independent set that can pay for all its neighbours, each from its own neighbours'
// weight. Whatever part of those a solution holds, it can swap for part of the crown and lose
// nothing. So the crown is taken.
//
// A maximum flow in the double cover shows them all; this is the LP rule of Nemhauser and Trotter
// (1975). The givers with slack are one crown. After that each weight is wholly given and taken.
// Draw an arc from a giver to each neighbour as a taker, and from a taker to each giver that it
// takes from. A strongly connected component that no arc leaves is a crown, unless it has some
// vertex in both roles (Iwata, Oka and Yoshida, 2014). That solves any bipartite graph.
#include "reductions/rules/crowns.h"

#include <algorithm>

namespace replique {
namespace {

// Tarjan's search for the components, which meets each after all those that its arcs lead to.
// Vertex v is node 2v as a giver and 2v + 1 as a taker.
class TightCrowns {
 public:
  TightCrowns(Reducer& problem, std::span<const Vertex> names, const AdjacencyLists& lists,
              const DoubleCover& flow)
      : problem_(problem),
        names_(names),
        lists_(lists),
        flow_(flow),
        numbers_(2 * names.size()),
        components_(2 * names.size()) {}

  void takeAll() {
    for (Vertex node = 0; node < numbers_.size(); ++node) {
      if (numbers_[node] == 0 && isAlive(node)) search(node);
    }
  }

 private:
  struct Step {
    Vertex node;
    Vertex lowest;  // the least number that it can reach on the stack
    std::uint64_t entry;
  };

  static bool isTaker(Vertex node) { return node % 2 == 1; }
  bool isAlive(Vertex node) const { return problem_.graph.alive(names_[node / 2]); }
  std::uint64_t endOfArcs(Vertex node) const { return lists_.offsets[node / 2 + 1]; }
  std::optional<Vertex> headOf(Vertex node, std::uint64_t entry) const {
    if (isTaker(node) && !flow_.takes(entry)) return std::nullopt;
    const Vertex head = 2 * lists_.targets[entry] + (isTaker(node) ? 0 : 1);
    return isAlive(head) ? std::optional(head) : std::nullopt;
  }

  void enter(Vertex node) {
    numbers_[node] = ++count_;
    path_.push({node, count_, lists_.offsets[node / 2]});
    open_.push(node);
  }

  void search(Vertex root) {
    for (enter(root); !path_.empty();) {
      problem_.pacer.spend(1);
      Step& step = path_.back();
      if (step.entry == endOfArcs(step.node)) {
        const Step done = path_.pop();
        if (done.lowest == numbers_[done.node]) close(done.node);
        if (!path_.empty()) path_.back().lowest = std::min(path_.back().lowest, done.lowest);
      } else if (const auto head = headOf(step.node, step.entry++)) {
        if (numbers_[*head] == 0) {
          enter(*head);
        } else if (components_[*head] == 0) {
          step.lowest = std::min(step.lowest, numbers_[*head]);
        }
      }
    }
  }

  void close(Vertex first) {
    std::size_t start = open_.size();
    do {
      components_[open_[--start]] = numbers_[first];
    } while (open_[start] != first);
    const auto nodes = open_.items().subspan(start);
    if (std::ranges::all_of(nodes, [&](Vertex node) { return fitsCrown(node); })) {
      for (const Vertex node : nodes) {
        if (!isTaker(node)) problem_.take(names_[node / 2]);
      }
    }
    open_.resize(start);
  }

  bool fitsCrown(Vertex node) const {
    if (!isAlive(node) || components_[node ^ 1] == components_[node]) return false;
    for (std::uint64_t entry = lists_.offsets[node / 2]; entry < endOfArcs(node); ++entry) {
      const auto head = headOf(node, entry);
      if (head && components_[*head] != components_[node]) return false;
    }
    return true;
  }

  Reducer& problem_;
  std::span<const Vertex> names_;
  const AdjacencyLists& lists_;
  const DoubleCover& flow_;
  Buffer<Vertex> numbers_;     // in the order of the search, from 1
  Buffer<Vertex> components_;  // 0 until it is closed
  Stack<Step> path_;
  Stack<Vertex> open_;
  Vertex count_ = 0;
};

}  // namespace

Crowns::Crowns(Reducer& problem)
    : problem_(problem),
      names_(problem.survivors()),
      rest_(problem.rest(names_)),
      flow_(rest_.view(), problem.pacer) {}

bool Crowns::advance(std::uint64_t stepLimit) {
  if (!flow_.maximise(stepLimit)) return false;
  const Buffer<bool> hasSlack = flow_.giversWithSlack();
  for (Vertex v = 0; v < names_.size(); ++v) {
    if (hasSlack[v]) problem_.take(names_[v]);
  }
  TightCrowns(problem_, names_, rest_.lists, flow_).takeAll();
  return true;
}

}  // namespace replique
