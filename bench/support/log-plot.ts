export interface Series {
  name: string;
  colour: string;
  dashed?: boolean;
  points: [x: number, y: number][];
}

const WIDTH = 760;
const HEIGHT = 420;
const AREA = {
  left: 70,
  right: 560,
  top: 40,
  bottom: 365,
};

function scale(low: number, high: number, from: number, to: number): (value: number) => string {
  return (value) =>
    (from + ((to - from) * Math.log(value / low)) / Math.log(high / low)).toFixed(1);
}

/** An SVG chart with both axes logarithmic. The labels are trusted text. */
export function logPlot(title: string, xLabel: string, yLabel: string, series: Series[]): string {
  const xs = [...new Set(series.flatMap(({ points }) => points.map(([x]) => x)))];
  const decades = series.flatMap(({ points }) => points.map(([, y]) => Math.log10(y)));
  const lowest = Math.floor(Math.min(...decades));
  const highest = Math.ceil(Math.max(...decades));
  const px = scale(Math.min(...xs), Math.max(...xs), AREA.left, AREA.right);
  const py = scale(10 ** lowest, 10 ** highest, AREA.bottom, AREA.top);
  const text = (x: number | string, y: number | string, content: string, more = ''): string =>
    `<text x="${x}" y="${y}" ${more}>${content}</text>`;
  const middle = 'text-anchor="middle"';

  const parts = [
    `<rect width="${WIDTH}" height="${HEIGHT}" fill="white"/>`,
    text(AREA.left, 22, title, 'font-size="14" font-weight="bold"'),
    text((AREA.left + AREA.right) / 2, HEIGHT - 14, xLabel, middle),
    text(-(AREA.top + AREA.bottom) / 2, 14, yLabel, `${middle} transform="rotate(-90)"`),
    ...xs.map((x) => text(px(x), AREA.bottom + 18, x.toLocaleString('en'), middle)),
  ];
  for (let decade = lowest; decade <= highest; decade++) {
    const y = py(10 ** decade);
    parts.push(
      `<path d="M${AREA.left} ${y}H${AREA.right}" stroke="#ddd"/>`,
      text(AREA.left - 6, y, (10 ** decade).toLocaleString('en'), 'text-anchor="end" dy="4"'),
    );
  }
  for (const [i, { name, colour, dashed, points }] of series.entries()) {
    const stroke = `fill="none" stroke="${colour}" stroke-width="2"${dashed ? ' stroke-dasharray="5 4"' : ''}`;
    const y = AREA.top + 10 + 22 * i;
    parts.push(
      `<polyline points="${points.map(([a, b]) => `${px(a)},${py(b)}`).join(' ')}" ${stroke}/>`,
      `<path d="M${AREA.right + 20} ${y}h24" ${stroke}/>`,
      text(AREA.right + 50, y + 4, name),
    );
  }
  const frame = `viewBox="0 0 ${WIDTH} ${HEIGHT}" font-family="sans-serif" font-size="12"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${frame}>\n${parts.join('\n')}\n</svg>\n`;
}
