import { printable } from '../io/inert.js';
import { type Answer, graphSummary, verdict } from './answer.js';
import { amount, labelList, SET_NAMES } from './output.js';
import type { Point, Trace } from './trace.js';

const WIDTH = 860;
const LEFT = 84;
const RIGHT = WIDTH - 30;
const TOP = 120;
const PANEL = 104;
const PITCH = PANEL + 44;
const HEIGHT = TOP + 4 * PITCH + 16;
const MUTED = '#57606a';

interface Panel {
  title: string;
  colour: string;
  points: Point[];
  /** Whether a value holds until the next one. */
  steps?: boolean;
  integers?: boolean;
}

function text(x: number, y: number, content: string, attributes = ''): string {
  const escaped = printable(content).replace(/[&<>"']/g, (c) => `&#${c.charCodeAt(0)};`);
  return `<text x="${x.toFixed(1)}" y="${y.toFixed(1)}" ${attributes}>${escaped}</text>`;
}

function shortened(content: string, length: number): string {
  const characters = [...content.slice(0, 4 * length)];
  return characters.length > length ? `${characters.slice(0, length - 1).join('')}…` : content;
}

/** Round values from `low` to `high`, 1, 2 or 5 times a power of ten apart. */
function ticks(low: number, high: number, count: number, integers = false): number[] {
  const rough = (high - low) / count;
  const power = 10 ** Math.floor(Math.log10(rough));
  const round = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const step = integers ? Math.max(1, round) : round;
  const first = Math.ceil(low / step);
  const length = Math.floor(high / step) - first + 1;
  return Array.from({ length }, (_, i) => Number(((first + i) * step).toPrecision(12)));
}

/** A curve that never moves is shown against zero. */
function rangeOf(values: number[]): [low: number, high: number] {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  if (high - low > 1e-9 * Math.abs(high)) return [low, high];
  return low < 0 ? [low, 0] : [0, high || 1];
}

function tickLabel(value: number): string {
  return Math.abs(value) >= 1e7 ? value.toExponential().replace('+', '') : amount(value);
}

function drawPanel(panel: Panel, top: number, times: number[], endMs: number): string[] {
  const { title, colour, points, steps, integers } = panel;
  const x = (ms: number): number => LEFT + (ms / endMs) * (RIGHT - LEFT);
  const grid = (path: string): string => `<path d="${path}" stroke="#e4e7eb"/>`;
  const parts = [
    text(LEFT, top - 9, title, `font-size="13" font-weight="bold" fill="${colour}"`),
    ...times.map((ms) => grid(`M${x(ms).toFixed(1)} ${top}v${PANEL}`)),
    `<path d="M${LEFT} ${top}H${RIGHT}v${PANEL}H${LEFT}z" fill="none" stroke="#afb8c1"/>`,
  ];
  const last = points.at(-1);
  if (!last) {
    const note = 'this run did not use the dynamics';
    const middle = `text-anchor="middle" fill="${MUTED}"`;
    return [...parts, text((LEFT + RIGHT) / 2, top + PANEL / 2 + 4, note, middle)];
  }

  const [low, high] = rangeOf(points.map(([, value]) => value));
  const y = (value: number): number =>
    top + PANEL - 6 - ((value - low) / (high - low)) * (PANEL - 12);
  for (const mark of ticks(low, high, 5, integers)) {
    parts.push(grid(`M${LEFT + 1} ${y(mark).toFixed(1)}H${RIGHT - 1}`));
    parts.push(text(LEFT - 8, y(mark) + 4, tickLabel(mark), `text-anchor="end" fill="${MUTED}"`));
  }
  const path = points.map(([ms, value], i) => {
    const [across, up] = [x(ms).toFixed(1), y(value).toFixed(1)];
    return i === 0 ? `M${across} ${up}` : steps ? `H${across}V${up}` : `L${across} ${up}`;
  });
  if (steps) path.push(`H${RIGHT}`);
  const stroke = `fill="none" stroke="${colour}" stroke-width="1.5" stroke-linejoin="round"`;
  const end = `cx="${x(last[0]).toFixed(1)}" cy="${y(last[1]).toFixed(1)}"`;
  return [
    ...parts,
    `<path d="${path.join('')}" ${stroke}/>`,
    `<circle ${end} r="3" fill="${colour}"/>`,
  ];
}

/** The run as an SVG document: four panels over one axis of time. */
export function plot(answer: Answer, trace: Trace): string {
  const { result, weighted } = answer;
  const kind = SET_NAMES[answer.kind];
  const best = trace.best.points();
  // The last clique found is made maximal without an event.
  if (best.at(-1)?.[1] !== result.weight) best.push([result.stats.elapsedMs, result.weight]);
  const panels: Panel[] = [
    { title: 'Objective', colour: '#0969da', points: trace.objective.points() },
    { title: 'α', colour: '#8250df', points: trace.alpha.points() },
    { title: 'Support size', colour: '#bc4c00', points: trace.support.points(), integers: true },
    {
      title: `Best ${kind}${weighted ? ' (weight)' : ''}`,
      colour: '#1a7f37',
      points: best,
      steps: true,
      integers: !weighted,
    },
  ];
  const endMs = Math.max(
    0.01,
    result.stats.elapsedMs,
    ...panels.map((p) => p.points.at(-1)?.[0] ?? 0),
  );
  const times = ticks(0, endMs, 10);
  const [unit, unitMs] = endMs >= 2000 ? ['s', 1000] : ['ms', 1];
  const axis = TOP + 3 * PITCH + PANEL;
  const centred = `text-anchor="middle" fill="${MUTED}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}" ` +
      `viewBox="0 0 ${WIDTH} ${HEIGHT}" font-family="sans-serif" font-size="12" fill="#1f2328">`,
    `<rect width="${WIDTH}" height="${HEIGHT}" fill="#fff"/>`,
    text(LEFT, 30, shortened(answer.name, 70), 'font-size="17" font-weight="bold"'),
    text(LEFT, 49, `${graphSummary(answer.graph)}; method ${answer.method}`, `fill="${MUTED}"`),
    text(LEFT, 65, `Best ${kind}: ${verdict(answer)}`),
    text(LEFT, 81, shortened(labelList(result.labels.slice(0, 60)), 105), `fill="${MUTED}"`),
    ...panels.flatMap((panel, i) => drawPanel(panel, TOP + i * PITCH, times, endMs)),
    ...times.map((ms) =>
      text(LEFT + (ms / endMs) * (RIGHT - LEFT), axis + 18, amount(ms / unitMs), centred),
    ),
    text((LEFT + RIGHT) / 2, axis + 40, `Time (${unit})`, centred),
    '</svg>\n',
  ].join('\n');
}
