export interface Plot {
  /** The file's name, without its extension. */
  name: string;
  x: string;
  y: string;
  series: { label: string; points: number[][]; isReference?: boolean }[];
}

const [WIDTH, HEIGHT] = [420, 300];
const AREA = { left: 56, right: WIDTH - 16, top: 52, bottom: HEIGHT - 44 };
const COLORS = ['#c2661c', '#1f6fb5', '#2c8a5b'];

function ticksOver(values: number[]) {
  const [low, high] = [Math.min(0, ...values), Math.max(0, ...values)];
  const decade = 10 ** Math.floor(Math.log10((high - low) / 5));
  const step = decade * [1, 2, 5, 10].find((factor) => factor * decade >= (high - low) / 6);
  const first = Math.floor(low / step);
  return Array.from({ length: Math.ceil(high / step) - first + 1 }, (_, k) => Number(((first + k) * step).toPrecision(6)));
}

/** Measurements are dots joined by a line, and references are dashed, in the colour of the series before them. */
export function svgOf({ x, y, series }: Plot) {
  const [xTicks, yTicks] = [0, 1].map((axis) => ticksOver(series.flatMap(({ points }) => points.map((point) => point[axis]))));
  const scale = (ticks: number[], from: number, to: number) => (value: number) =>
    Math.round(from + ((to - from) * (value - ticks[0])) / (ticks.at(-1) - ticks[0]));
  const [px, py] = [scale(xTicks, AREA.left, AREA.right), scale(yTicks, AREA.bottom, AREA.top)];
  const text = (words: string | number, at: number, down: number, anchor = 'middle', more = '') =>
    `<text x="${at}" y="${down}" text-anchor="${anchor}"${more}>${words}</text>`;
  const line = (points: number[][], style: string) => `<polyline points="${points.join(' ')}" fill="none" ${style}/>`;

  let measured = -1;
  const curves = series.flatMap(({ label, points, isReference }, index) => {
    if (!isReference) measured++;
    const color = COLORS[measured % COLORS.length];
    const style = `stroke="${color}" stroke-width="1.5"${isReference ? ' stroke-dasharray="5 4"' : ''}`;
    const [keyX, keyY] = [AREA.left + 150 * (index % 2), 18 + 17 * Math.floor(index / 2)];
    const placed = points.map(([a, b]) => [px(a), py(b)]);
    const dots = isReference ? [] : placed.map(([a, b]) => `<circle cx="${a}" cy="${b}" r="3" fill="${color}"/>`);
    return [line(placed, style), ...dots, line([[keyX, keyY - 4], [keyX + 20, keyY - 4]], style), text(label, keyX + 26, keyY, 'start')];
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}" font-family="sans-serif" font-size="12">`,
    `<title>${y} against ${x}</title><rect width="${WIDTH}" height="${HEIGHT}" fill="#fff"/>`,
    ...xTicks.map((tick) => line([[px(tick), AREA.top], [px(tick), AREA.bottom]], 'stroke="#e4e4e4"') + text(tick, px(tick), AREA.bottom + 16)),
    ...yTicks.map((tick) => line([[AREA.left, py(tick)], [AREA.right, py(tick)]], 'stroke="#e4e4e4"') + text(tick, AREA.left - 6, py(tick) + 4, 'end')),
    text(x, (AREA.left + AREA.right) / 2, HEIGHT - 8),
    text(y, -(AREA.top + AREA.bottom) / 2, 14, 'middle', ' transform="rotate(-90)"'),
    ...curves,
    '</svg>\n',
  ].join('\n');
}
