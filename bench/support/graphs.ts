import {
  fieldFolder,
  hardFolder,
  type OutsideGraph,
  outsideGraphs,
} from '../../test/support/outside.js';

/** One group of the public graphs, which a benchmark cannot do without. */
export function requireGraphs(group: string): OutsideGraph[] {
  const graphs = outsideGraphs(group);
  if (graphs.length === 0) {
    throw new Error(
      `Set REPLIQUE_GRAPHS to a folder with expected.csv and ${group}/ (see docs/benchmarks.md).`,
    );
  }
  return graphs;
}

function hardGraphsMissing(what: string): Error {
  return new Error(
    `Set REPLIQUE_HARD to a folder with expected.csv and ${what} (see docs/benchmarks.md).`,
  );
}

/** Some groups of the harder public graphs. */
export function requireHardGraphs(...groups: string[]): OutsideGraph[] {
  return groups.flatMap((group) => {
    const graphs = outsideGraphs(group, hardFolder);
    if (graphs.length > 0) return graphs;
    throw hardGraphsMissing(`${group}/`);
  });
}

/** One of the harder public graphs, by its name. */
export function requireHardGraph(name: string): OutsideGraph {
  const graph = outsideGraphs(undefined, hardFolder).find((each) => each.name === name);
  if (graph) return graph;
  throw hardGraphsMissing(name);
}

/** The problems of the kinds that users bring. */
export function requireFieldGraphs(): OutsideGraph[] {
  if (fieldFolder) return outsideGraphs(undefined, fieldFolder);
  throw new Error('Set REPLIQUE_FIELD to a folder with expected.csv (see docs/benchmarks.md).');
}
