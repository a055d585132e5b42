import { along, heights, mean } from '../support/play';
import { eachSeed, fullOrCoarse, isFull, lab } from './lab';
import { GRAVITY } from './measures';
import { check, comparison, percent } from './notebook';

const [LENGTH, DEPTH, DENSITY, MODULUS] = [0.4, 0.08, 1000, 3e6];
/** The scene's drag has stopped the beam by this frame. */
const AT_REST = 8;

/** Timoshenko's sag of a square cantilever under its own weight. */
function sagAt(x: number) {
  const weight = DENSITY * GRAVITY;
  const bending = (weight * x * x * (6 * LENGTH ** 2 - 4 * LENGTH * x + x * x)) / (2 * MODULUS * DEPTH ** 2);
  return bending + (weight * (LENGTH * x - (x * x) / 2)) / ((5 / 6) * (MODULUS / 2.6));
}

async function sagProfile(
  across: number,
  { youngsModulus = MODULUS, seed }: { youngsModulus?: number; seed?: number },
) {
  const spacing = DEPTH / across;
  const overrides = { solver: { spacing }, material: { youngsModulus } };
  const { first, last } = await lab('beam', spacing, overrides, { frames: AT_REST, seed });
  const [xs, before, after] = [along(first.positions, 0), heights(first), heights(last)];
  return [0.1, 0.2, 0.3, LENGTH - spacing / 2].map((station) => {
    const slice = [...xs.keys()].filter((id) => Math.abs(xs[id] - station) < spacing / 2);
    return [mean(slice.map((id) => xs[id])), mean(slice.map((id) => before[id] - after[id]))];
  });
}

function tipSag(profile: number[][]) {
  const [x, sag] = profile.at(-1);
  return comparison(sag, sagAt(x));
}

check('Cantilever', async (notebook) => {
  const across = fullOrCoarse(8, 5);
  const sag = {
    subject: `Sag of the tip (m), in a beam ${across} particles thick`,
    bound: fullOrCoarse(0.2, 0.5),
    measure: tipSag,
    isCalibrated: true,
    regressionBound: 0.3,
  };
  const profiles = await eachSeed((seed) => sagProfile(across, { seed }));
  notebook.within(sag, profiles);
  notebook.control(sag, 'a beam half as stiff', await sagProfile(across, { youngsModulus: MODULUS / 2 }));
  if (!isFull) return;
  const [coarse, fine] = [profiles[0], await sagProfile(12, {})];
  notebook.note(
    'A beam 12 particles thick is closer to theory',
    `${tipSag(fine).text}, from ${percent(tipSag(coarse).error)} off`,
    tipSag(fine).error < tipSag(coarse).error,
  );
  const inMillimetres = (points: number[][]) => points.map(([at, sag]) => [at, -1000 * sag]);
  const theory = Array.from({ length: 21 }, (_, k) => [0.02 * k, sagAt(0.02 * k)]);
  const series = [
    { label: '8 across', points: inMillimetres(coarse) },
    { label: '12 across', points: inMillimetres(fine) },
    { label: 'Beam theory', points: inMillimetres(theory), isReference: true },
  ];
  notebook.plots.push({ name: 'cantilever', x: 'Distance from the clamp (m)', y: 'Deflection (mm)', series });
});
