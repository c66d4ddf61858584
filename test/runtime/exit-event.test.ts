import { expect, test } from 'vitest';
import { runScript } from '../support/child.js';

test("an 'exit' that no exit follows stops no solve", async () => {
  const script = `const r = require(ROOT);
    const graph = await r.generate.random(600, 0.9);
    const running = r.maxClique(graph, { timeLimitMs: 50 });
    process.emit('exit', 0);
    console.log((await running).stopReason, (await r.maxClique(await r.generate.keller(4))).size);`;
  expect(await runScript(script)).toEqual({ status: 0, stdout: 'time-limit 11', stderr: '' });
});
