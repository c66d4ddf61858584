// HiGHS, through SciPy's `milp`: a 0-1 variable for each vertex, and at most one from each clique
// of a cover of the conflicts.
import type { Graph } from '../../lib/index.js';
import { runPython } from '../../test/support/python.js';

// By default HiGHS stops within 0.01% of its bound, which is no proof.
const SCRIPT = `
import time
import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import csr_matrix

weights, cliques = np.array(data['weights'], dtype=float), data['cliques']
starts = np.cumsum([0] + [len(clique) for clique in cliques])
members = np.concatenate(cliques)
rows = csr_matrix((np.ones(len(members)), members, starts), shape=(len(cliques), len(weights)))
start = time.perf_counter()
outcome = milp(-weights, constraints=LinearConstraint(rows, ub=1), bounds=Bounds(0, 1),
               integrality=np.ones(len(weights)),
               options={'time_limit': data['seconds'], 'mip_rel_gap': 0})
seconds = time.perf_counter() - start
result = 1000 * seconds if outcome.status == 0 and seconds <= data['seconds'] else None
`;

/** A maximal clique around an edge. The common neighbours with most edges among them go first. */
function grownClique(neighbors: Set<number>[], u: number, v: number): number[] {
  const areAdjacent = (a: number, b: number): boolean => neighbors[a]?.has(b) ?? false;
  const common = [...(neighbors[u] ?? [])].filter((vertex) => areAdjacent(v, vertex));
  const ranked = common
    .map((vertex) => ({ vertex, edges: common.filter((w) => areAdjacent(vertex, w)).length }))
    .sort((a, b) => b.edges - a.edges);
  const clique = [u, v];
  for (const { vertex } of ranked) {
    if (clique.every((member) => areAdjacent(member, vertex))) clique.push(vertex);
  }
  return clique;
}

/** Maximal cliques that hold every edge between them. */
function coverByCliques(graph: Graph): number[][] {
  const neighbors = Array.from({ length: graph.order }, (_, v) => new Set(graph.neighbors(v)));
  const uncovered = neighbors.map((ends) => new Set(ends));
  const cliques: number[][] = [];
  for (const [u, ends] of uncovered.entries()) {
    for (const v of ends) {
      const clique = grownClique(neighbors, u, v);
      for (const a of clique) for (const b of clique) uncovered[a]?.delete(b);
      cliques.push(clique);
    }
  }
  return cliques;
}

/** The milliseconds to its proof of the heaviest independent set, without making the cover. */
export function proveByHighs(graph: Graph, seconds: number): number | null {
  const weights = Array.from(graph.weights() ?? new Float64Array(graph.order).fill(1));
  return runPython(SCRIPT, { weights, cliques: coverByCliques(graph), seconds });
}
