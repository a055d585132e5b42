import { along, heights, mean } from '../support/play';
import { check, deviation, figure, isFull, lab, sized } from './lab';
import { GRAVITY } from './measures';

const [LENGTH, DEPTH, DENSITY, MODULUS] = [0.4, 0.08, 1000, 3e6];

/** Timoshenko's sag of a square cantilever under its own weight. */
function sagAt(x: number, modulus = MODULUS) {
  const weight = DENSITY * GRAVITY;
  const bending = (weight * x * x * (6 * LENGTH ** 2 - 4 * LENGTH * x + x * x)) / (2 * modulus * DEPTH ** 2);
  return bending + (weight * (LENGTH * x - (x * x) / 2)) / ((5 / 6) * (modulus / 2.6));
}

async function sagProfile(across: number) {
  const spacing = DEPTH / across;
  const { first, last } = await lab('beam', spacing, { solver: { spacing } });
  const [xs, before, after] = [along(first.positions, 0), heights(first), heights(last)];
  return [0.1, 0.2, 0.3, LENGTH - spacing / 2].map((station) => {
    const slice = [...xs.keys()].filter((id) => Math.abs(xs[id] - station) < spacing / 2);
    return [mean(slice.map((id) => xs[id])), mean(slice.map((id) => before[id] - after[id]))];
  });
}

check('Cantilever', async (notebook) => {
  const across = sized(8, 4);
  const coarse = await sagProfile(across);
  const [x, tip] = coarse.at(-1);
  notebook.within(`Tip sag (m) at ${across} particles across`, tip, sagAt(x), sized(0.2, 0.6));
  notebook.control('against a beam twice as stiff', tip, sagAt(x, 2 * MODULUS), sized(0.2, 0.6));
  if (!isFull) return;
  const fine = await sagProfile(12);
  const [fineX, fineTip] = fine.at(-1);
  const isCloser = deviation(fineTip, sagAt(fineX)) < deviation(tip, sagAt(x));
  notebook.note('Closer at 12 across', `${figure(fineTip / sagAt(fineX))} times theory, from ${figure(tip / sagAt(x))}`, isCloser);
  const inMillimetres = (points: number[][]) => points.map(([at, sag]) => [at, -1000 * sag]);
  const theory = Array.from({ length: 21 }, (_, k) => [0.02 * k, sagAt(0.02 * k)]);
  const series = [
    { label: '8 across', points: inMillimetres(coarse) },
    { label: '12 across', points: inMillimetres(fine) },
    { label: 'Beam theory', points: inMillimetres(theory), isReference: true },
  ];
  notebook.plots.push({ name: 'cantilever', x: 'Distance from the clamp (m)', y: 'Deflection (mm)', series });
});
