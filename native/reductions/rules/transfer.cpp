// Some best solution holds v or a neighbour. Where v outweighs all its neighbours together, it
// holds v. Where they form a clique, it holds exactly one of them all, so v's weight can be paid at
// once and taken off each neighbour (Lamm, Schulz, Strash, Williger and Zhang, 2019).
#include "reductions/rules/reducer.h"

namespace replique {

bool transferWeight(Reducer& problem, Vertex v) {
  std::vector<Vertex>& rivals = problem.copyNeighbours(v);
  const Weight paid = problem.weight(v);
  Weight total = 0;
  for (const Vertex u : rivals) total += problem.weight(u);
  if (total > paid && problem.graph.findNonEdge(rivals)) return false;

  problem.offset += paid;
  problem.graph.remove(v);
  for (const Vertex u : rivals) problem.changeWeight(u, -paid);
  std::erase_if(rivals, [&](Vertex u) { return !problem.graph.alive(u); });
  problem.trail.takeUnless(v, rivals);
  return true;
}

}  // namespace replique
