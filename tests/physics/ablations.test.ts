import { Vector3 } from 'three';
import { SolverFault } from '../../kernels/fault';
import { mean, type Run } from '../support/play';
import { triples } from '../support/worlds';
import { lab } from './lab';
import { radii, rmsSpeed } from './measures';
import { check, figure, percent } from './notebook';

/** The fraction of particles that have another within half a spacing. */
function clumpedFraction({ last, world }: Run) {
  const points = triples(last.positions).map((point) => new Vector3(...point));
  return mean(points.map((p) => Number(points.some((b) => b !== p && b.distanceTo(p) < world.spacing / 2))));
}

const PAPER = { method: 'gauss-seidel', timeStep: 2e-3, iterations: 4 };

check("The paper's ablations", async (notebook) => {
  const column = (solver: object) => lab('column', 0.02, { solver, material: { youngsModulus: 1e6 } }, { frames: 13 });
  const [reference, full] = [await column({}), await column(PAPER)];

  const semi = await column({ ...PAPER, method: 'semi-implicit' });
  const [fullMiss, semiMiss] = [full, semi].map((run) =>
    Math.abs(mean(radii(run.last)) / mean(radii(reference.last)) - 1),
  );
  notebook.note(
    "Semi-implicit plasticity: sand's spread differs from the default method's over twice as much",
    `${percent(semiMiss)} off, against ${percent(fullMiss)} with plasticity in the loop`,
    semiMiss > 2 * fullMiss,
  );

  const loose = await column({ ...PAPER, positionCorrection: false });
  notebook.note(
    'No position correction: over 1% more of the particles clump',
    `${percent(clumpedFraction(loose))} within half a spacing of another, against ${percent(clumpedFraction(full))}`,
    clumpedFraction(loose) > clumpedFraction(full) + 0.01,
  );

  const stand = async (method: string) => {
    const overrides = { solver: { ...PAPER, method }, material: { model: 'elastic', youngsModulus: 1e6 } };
    return rmsSpeed((await lab('slump', 0.02, overrides, { frames: 5 })).last);
  };
  const damped = await stand('jacobi');
  const plain = await stand('plain-jacobi').catch((error) => {
    if (error instanceof SolverFault && error.kind === 'divergence') return Infinity;
    throw error;
  });
  notebook.note(
    'Plain Jacobi: a standing elastic block diverges, or shakes over twice as fast',
    `${plain === Infinity ? 'diverged' : `${figure(plain)} m/s`}, against ${figure(damped)} m/s when damped`,
    plain > 2 * damped,
  );
});
