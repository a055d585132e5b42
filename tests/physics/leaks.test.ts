import { Ray, Vector3 } from 'three';
import { matrixAt } from '../../core/geometry/shape';
import { soupOf } from '../../core/geometry/soup';
import type { SolverFrame } from '../../kernels/solver';
import type { Run } from '../support/play';
import { presetValues } from '../support/scenes';
import { triples } from '../support/worlds';
import { check, lab } from './lab';

/** How many particles are ever where `isOutside` says that they should not be. */
function strays({ frames }: Run, isOutside: (point: Vector3, index: number, frame: SolverFrame) => boolean) {
  const ids = frames.flatMap((frame, index) =>
    triples(frame.positions).flatMap((point, id) => (isOutside(new Vector3(...point), index, frame) ? id : [])),
  );
  return new Set(ids).size;
}

/** Under the cloth means that a ray straight up crosses it an odd number of times. */
function underCloth(run: Run) {
  const corners = new Map(
    run.frames.map((frame) => [frame, triples(soupOf({ ...frame.cloth, indices: run.world.cloths[0].indices })).map((p) => new Vector3(...p))]),
  );
  return (point: Vector3, _index: number, frame: SolverFrame) => {
    const [ray, all, hit] = [new Ray(point, new Vector3(0, 1, 0)), corners.get(frame), new Vector3()];
    let crossings = 0;
    for (let i = 0; i < all.length; i += 3) if (ray.intersectTriangle(all[i], all[i + 1], all[i + 2], false, hit)) crossings++;
    return crossings % 2 === 1;
  };
}

check('Leaks', async (notebook) => {
  const none = (subject: string, run: Run, count: number) => notebook.note(`${subject}: none`, `${count} of ${run.first.ids.length}`, count === 0);

  for (const preset of ['Water', 'Dry sand']) {
    const material = presetValues(preset);
    const bowl = await lab('bowl', 0.016, { material }, 14);
    // What splashes over the rim falls beside the bowl, not under it.
    const isUnder = (point: Vector3) => point.y < 0.15 && Math.hypot(point.x, point.z) < 0.15 && Math.hypot(point.x, point.y - 0.15, point.z) > 0.15;
    none(`${preset} in a bowl with no thickness`, bowl, strays(bowl, isUnder));

    const box = await lab('shaken-box', 0.016, { material });
    const toBox = box.frames.map((_, index) => matrixAt(box.world.meshColliders[0].pose, index / box.fps).invert());
    none(`${preset} in a shaken box`, box, strays(box, (point, index) => Math.max(...point.applyMatrix4(toBox[index]).toArray().map(Math.abs)) > 1));

    const sheet = await lab('sheet-hit', 0.016, { material });
    none(`${preset} at 20 m/s on a sheet`, sheet, strays(sheet, ({ y }) => y < 0));

    const cloth = await lab('cloth-hit', 0.016, { material }, 6);
    none(`${preset} at 20 m/s on cloth`, cloth, strays(cloth, underCloth(cloth)));
  }
  const missed = await lab('sheet-hit', 0.016, { sheet: { center: [9, 0, 0] } }, 3);
  const through = strays(missed, ({ y }) => y < 0);
  notebook.note('Control, with the sheet moved aside: all', `${through} of ${missed.first.ids.length}`, through === missed.first.ids.length);
});
