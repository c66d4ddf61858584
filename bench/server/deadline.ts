// Fifty solves that cannot end share one deadline: on an idle process, and behind long solves that
// hold every slot.
import { replique } from '../support/package.js';
import type { Report, Row } from '../support/report.js';

const { capabilities, generate, maxClique } = replique;

const SOLVES = 50;
const WAIT_MS = 300;
const GRAPHS = [
  { order: 1000, density: 0.9 },
  { order: 8192, density: 0.5 },
];

export async function deadlines(report: Report, rounds: number): Promise<void> {
  const rows: Row[] = [];
  let worst = 0;
  for (const { order, density } of GRAPHS) {
    const graph = await generate.random(order, density);
    for (const blockers of [0, capabilities().concurrency]) {
      const lateness: number[] = [];
      for (let round = 0; round < rounds; round++) {
        const long = Array.from({ length: blockers }, () =>
          maxClique(graph, { timeLimitMs: WAIT_MS + 200 }),
        );
        const deadline = Date.now() + WAIT_MS;
        const solves = Array.from({ length: SOLVES }, async () => {
          await maxClique(graph, { deadline });
          lateness.push(Date.now() - deadline);
        });
        await Promise.all([...long, ...solves]);
      }
      const [earliest, latest] = [Math.min(...lateness), Math.max(...lateness)];
      rows.push({ graph: `G(${order}, ${density})`, 'long solves': blockers, earliest, latest });
      worst = Math.max(worst, latest, -earliest);
    }
  }
  report.table(`${SOLVES} solves, in ms after their deadline, over ${rounds} rounds`, rows);
  report.target('furthest from the deadline, ms', worst, '<=', 25);
}
