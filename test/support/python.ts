import { execFileSync, spawnSync } from 'node:child_process';

/** Debian's own Python, which has its igraph and networkx, unless REPLIQUE_PYTHON names another. */
const PYTHON = process.env.REPLIQUE_PYTHON ?? '/usr/bin/python3';

/** Whether the tests that need this module must skip. With REPLIQUE_REQUIRE_TOOLS they never do. */
export function lacksPython(module: string): boolean {
  if (process.env.REPLIQUE_REQUIRE_TOOLS) return false;
  return spawnSync(PYTHON, ['-c', `import ${module}`]).status !== 0;
}

/** Runs a script that has `data`, and that sets `result` to something that JSON can carry. */
export function runPython<T>(script: string, data: unknown): T {
  const program = `import json, sys\ndata = json.load(sys.stdin)\n${script}\njson.dump(result, sys.stdout)`;
  const options = { input: JSON.stringify(data), encoding: 'utf8', maxBuffer: 2 ** 30 } as const;
  return JSON.parse(execFileSync(PYTHON, ['-c', program], options)) as T;
}
