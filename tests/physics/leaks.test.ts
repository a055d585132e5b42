import { Ray, Vector3 } from 'three';
import { matrixAt } from '../../core/geometry/shape';
import { soupOf } from '../../core/geometry/soup';
import type { SolverFrame } from '../../kernels/solver';
import type { Run } from '../support/play';
import { presetValues } from '../support/scenes';
import { triples } from '../support/worlds';
import { eachSeed, lab } from './lab';
import { check } from './notebook';

/** How many particles are ever where `isOutside` says that they should not be. */
function countLeaked({ frames }: Run, isOutside: (point: Vector3, index: number, frame: SolverFrame) => boolean) {
  const ids = frames.flatMap((frame, index) =>
    triples(frame.positions).flatMap((point, k) =>
      isOutside(new Vector3(...point), index, frame) ? frame.ids[k] : [],
    ),
  );
  return new Set(ids).size;
}

/** Under the cloth means that a ray straight up crosses it an odd number of times. */
function underCloth(run: Run) {
  const corners = new Map(
    run.frames.map((frame) => [
      frame,
      triples(soupOf({ ...frame.cloth, indices: run.world.cloths[0].indices })).map((p) => new Vector3(...p)),
    ]),
  );
  return (point: Vector3, _index: number, frame: SolverFrame) => {
    const [ray, all, hit] = [new Ray(point, new Vector3(0, 1, 0)), corners.get(frame), new Vector3()];
    let crossings = 0;
    for (let i = 0; i < all.length; i += 3)
      if (ray.intersectTriangle(all[i], all[i + 1], all[i + 2], false, hit)) crossings++;
    return crossings % 2 === 1;
  };
}

/** What splashes over the rim falls beside the bowl, not under it. */
const underBowl = () => (point: Vector3) =>
  point.y < 0.15 && Math.hypot(point.x, point.z) < 0.15 && Math.hypot(point.x, point.y - 0.15, point.z) > 0.15;

function outsideBox({ frames, world, fps }: Run) {
  const toBox = frames.map((_, index) => matrixAt(world.meshColliders[0].pose, index / fps).invert());
  return (point: Vector3, index: number) => Math.max(...point.applyMatrix4(toBox[index]).toArray().map(Math.abs)) > 1;
}

const underSheet = () => (point: Vector3) => point.y < 0;

const CASES = [
  { scene: 'bowl', place: 'in a bowl with no thickness', outside: underBowl, frames: 14 },
  { scene: 'shaken-box', place: 'in a shaken box', outside: outsideBox },
  { scene: 'cloth-hit', place: 'at 20 m/s on cloth', outside: underCloth, frames: 6 },
  { scene: 'sheet-hit', place: 'at 20 m/s on a sheet', outside: underSheet },
];

check('Leaks', async (notebook) => {
  for (const preset of ['Water', 'Dry sand']) {
    const material = presetValues(preset);
    for (const { scene, place, outside, frames } of CASES) {
      const measure = (run: Run) => {
        const [count, all] = [countLeaked(run, outside(run)), run.first.ids.length];
        return { error: count / all, text: `${count} of ${all}` };
      };
      const leaks = { subject: `${preset} ${place}, particles that leak`, bound: 0, measure };
      notebook.within(leaks, await eachSeed((seed) => lab(scene, 0.016, { material }, { frames, seed })));
      if (scene !== 'sheet-hit' || preset !== 'Dry sand') continue;
      const missed = await lab(scene, 0.016, { material, sheet: { center: [9, 0, 0] } }, { frames });
      notebook.control(leaks, 'the sheet moved aside', missed);
    }
  }
});
