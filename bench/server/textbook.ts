import { buildProgram, runJson } from '../support/native.js';
import type { Report, Row } from '../support/report.js';

const ORDERS = [16, 32, 64, 128, 256];
const DENSITIES = [0.1, 0.5, 0.9];

type Micros = Record<'textbook' | 'core' | 'search', number | null>;

/** bench/native/textbook.cpp has the method. */
export function textbook(report: Report): void {
  const program = buildProgram('textbook');
  const rows: Row[] = [];
  let worst = 0;
  let worstOfLarge = 0;
  for (const n of ORDERS) {
    for (const p of DENSITIES) {
      const { textbook, core, search } = runJson<Micros>(program, [n, p]);
      if (textbook === null || core === null) continue;
      const ratio = core / textbook;
      rows.push({
        n,
        p,
        textbook,
        core,
        'its small search alone': search,
        'core / textbook': ratio,
      });
      worst = Math.max(worst, ratio);
      if (n >= 128 && p >= 0.5) worstOfLarge = Math.max(worstOfLarge, ratio);
    }
  }
  report.table('A proof on G(n, p), in microseconds', rows);
  report.target("most of the textbook's time", worst, '<=', 1.3);
  report.target('the same from 128 vertices up, at p of 0.5 or more', worstOfLarge, '<=', 0.5);
}
