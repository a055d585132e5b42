import { benchmark, figure, whole } from './harness/benchmark';
import { columnOf, PLENTY } from './harness/flow';
import { solve } from './harness/solve';
import { solverSeconds, timeColumns } from './harness/stopwatch';
import { terrain } from './harness/terrain';

/** By when the sand has spread and stopped. */
const FRAMES = 11;

benchmark('Mesh collider', async (sheet) => {
  const plan = await columnOf(PLENTY);
  const onTerrain = (isMoving: boolean) =>
    solve({ ...plan, world: { ...plan.world, colliders: [], meshColliders: [terrain(isMoving)] } }, FRAMES);
  const plane = await solve(plan, FRAMES);
  const meshes = { still: await onTerrain(false), turning: await onTerrain(true) };
  const triangles = whole(terrain(false).indices.length / 3);
  sheet.table(
    `A column of ${whole(plane.last.ids.length)} particles collapses for ${FRAMES} frames`,
    [
      ['A plane', plane] as const,
      ...Object.entries(meshes).map(([name, run]) => [`${triangles} triangles, ${name}`, run] as const),
    ].map(([Floor, run]) => ({ Floor, Steps: whole(run.steps), ...timeColumns(run) })),
  );
  for (const [name, run] of Object.entries(meshes)) {
    const ratio = solverSeconds(run) / solverSeconds(plane);
    sheet.verdict({
      work: `A collider of ${triangles} triangles, ${name}`,
      silt: `${figure(solverSeconds(run))} s`,
      baseline: `A plane: ${figure(solverSeconds(plane))} s`,
      result: `${figure(ratio)} times`,
      target: 'At most 1.5',
      holds: ratio <= 1.5,
    });
  }
});
