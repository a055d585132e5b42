import { Vector3 } from 'three';
import { mean, type Run } from '../support/play';
import { triples } from '../support/worlds';
import { check, figure, lab, percent } from './lab';
import { radii, rmsSpeed } from './measures';

/** The share of particles that have another within half a spacing. */
function clumpedShare({ last, world }: Run) {
  const points = triples(last.positions).map((point) => new Vector3(...point));
  return mean(points.map((p) => Number(points.some((b) => b !== p && b.distanceTo(p) < world.spacing / 2))));
}

const PAPER = { method: 'gauss-seidel', timeStep: 2e-3, iterations: 4 };

check("The paper's ablations", async (notebook) => {
  const column = (solver: object) => lab('column', 0.02, { solver, material: { youngsModulus: 1e6 } }, 13);
  const [reference, full] = [await column({}), await column(PAPER)];

  const semi = await column({ ...PAPER, method: 'semi-implicit' });
  const [fullMiss, semiMiss] = [full, semi].map((run) => Math.abs(mean(radii(run.last)) / mean(radii(reference.last)) - 1));
  notebook.note(
    "Semi-implicit plasticity: sand's spread is further from the default's",
    `${percent(semiMiss)} off, against ${percent(fullMiss)} with plasticity in the loop`,
    semiMiss > 2 * fullMiss,
  );

  const loose = await column({ ...PAPER, positionCorrection: false });
  notebook.note(
    'No position correction: more particles clump',
    `${percent(clumpedShare(loose))} within half a spacing of another, against ${percent(clumpedShare(full))}`,
    clumpedShare(loose) > clumpedShare(full) + 0.01,
  );

  const stand = (method: string) =>
    lab('slump', 0.02, { solver: { ...PAPER, method }, material: { model: 'elastic', youngsModulus: 1e6 } }, 5).then(
      (run) => ({ error: run.retries > 0 ? Infinity : rmsSpeed(run.last), text: `${run.retries} frames retried, ${figure(rmsSpeed(run.last))} m/s` }),
      () => ({ error: Infinity, text: 'blew up' }),
    );
  const [plain, damped] = [await stand('plain-jacobi'), await stand('jacobi')];
  notebook.note('Plain Jacobi: an elastic block stands less still', `${plain.text}, against ${damped.text} when damped`, plain.error > 2 * damped.error);
});
