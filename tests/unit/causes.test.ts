import { expect, test } from 'vitest';
import { explainFailure } from '../../core/bake/failure';
import { SolverFault } from '../../kernels/fault';
import { SceneBuilder, shotScene, simulationFor } from '../support/scenes';

async function explain(scene, position: number[], time: number) {
  const fault = new SolverFault('divergence', 'it blew up', { position, time, owner: { material: 0 } });
  return explainFailure(fault, 7, await simulationFor(scene));
}

function dragged() {
  const build = new SceneBuilder();
  build.body(build.node('box', { size: [0.1, 0.1, 0.1], center: [0, 0, 0] }));
  build.feed(
    'pin',
    {},
    build.animate(build.node('box', { size: [0.1, 0.1, 0.1], center: [0, 0, 0] }), 'translate', {
      1: [0, 0, 0],
      2: [2, 0, 0],
    }),
  );
  return build.scene;
}

test.each([
  [
    'a foot near the ground',
    shotScene('footstep'),
    [0, 0.004, 0],
    0.33,
    /squeezed between colliders "collider2" and "collider"/,
  ],
  ['a foot in the air', shotScene('footstep'), [0.07, 0.08, 0], 0.2, /collider "collider2" strikes it at 0\.2\d+ m\/s/],
  ['the ground alone', shotScene('footstep'), [0.3, 0.004, 0], 0.33, /pressed against collider "collider"/],
  ['a nozzle', shotScene('water-stream'), [0, 0.2, 0], 0.1, /a stream enters there at 1 m\/s/],
  ['a pin', dragged(), [0, 0, 0], 0, /a pin drags it at 48 m\/s/],
  [
    'a fixed step',
    shotScene('footstep', { solver: { timeStep: 0.04 } }),
    [0, 0.004, 0],
    0.33,
    /time step of 0.04 s is too long/,
  ],
  [
    'the method',
    shotScene('footstep', { solver: { method: 'plain-jacobi' } }),
    [0, 0, 0],
    0,
    /undamped Jacobi is unstable/,
  ],
  ['nothing nearby', shotScene('footstep'), [0, 3, 0], 0, /no collider, pin or stream is near/],
])('a stop is put down to %s', async (_, scene, position, time, cause) => {
  expect((await explain(scene, position, time)).message).toMatch(cause);
});

test('a stop gives its frame and its place', async () => {
  const position = [1000.12345, 3, -0.5];
  expect(await explain(shotScene('footstep'), position, 0)).toMatchObject({
    message: expect.stringContaining('The solver stopped at frame 7 because it blew up at (1000.123, 3, -0.5) m: '),
    frame: 7,
    position,
  });
});
