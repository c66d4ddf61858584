#include "solvers/translation.h"

#include <algorithm>

#include "graph/cliques.h"

namespace replique {

Translation::Translation(const Graph& graph, const Restriction& restriction, Answer answer)
    : graph_(graph),
      restriction_(restriction),
      isCover_(answer == Answer::Cover),
      fixed_(graph),
      base_(weightOf(graph, answerFor({}))) {}

std::vector<Vertex> Translation::answerFor(std::span<const Vertex> clique) const {
  if (!isCover_) return restriction_.lift(clique);
  std::vector<bool> leftOut(graph_.order());
  for (const Vertex v : restriction_.required()) leftOut[v] = true;
  for (const Vertex v : clique) leftOut[restriction_.original(v)] = true;
  std::vector<Vertex> cover;
  for (Vertex v = 0; v < graph_.order(); ++v) {
    if (!leftOut[v]) cover.push_back(v);
  }
  return cover;
}

double Translation::boundFor(double cliqueWeight) const {
  if (!isCover_) return fixed_.highEnd(base_ + cliqueWeight);
  return std::max(0.0, fixed_.lowEnd(base_) - fixed_.highEnd(cliqueWeight));
}

bool Translation::meets(double target, std::span<const Vertex> clique, double cliqueWeight) const {
  // Making the answer takes a pass over the vertices, which most cliques can be spared.
  if (!isAsGood(boundFor(cliqueWeight), target)) return false;
  return isAsGood(weightOf(graph_, answerFor(clique)), target);
}

double Translation::sureToMeet(double target) const {
  if (isCover_) return fixed_.highEnd(base_) - fixed_.lowEnd(target);
  return fixed_.highEnd(target) - fixed_.lowEnd(base_);
}

}  // namespace replique
