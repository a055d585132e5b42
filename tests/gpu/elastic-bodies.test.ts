import { describe, expect, test } from 'vitest';
import { hasAdapter } from '../support/gpu';
import { along, mean, play, type Run } from '../support/play';
import { SceneBuilder } from '../support/scenes';

const ball = (build: SceneBuilder, x: number) => build.node('sphere', { radius: 0.06, center: [x, 0, 0] });

/** The mean speed along x of the particles that end on each side of the origin. */
function speedsBySide({ last }: Run) {
  const [places, speeds] = [along(last.positions, 0), along(last.velocities, 0)];
  return [-1, 1].map((side) => mean(speeds.filter((_, i) => Math.sign(places[i]) === side)));
}

function headOn(preset: string) {
  const build = new SceneBuilder();
  for (const side of [-1, 1]) build.body(ball(build, 0.1 * side), preset, { velocity: [-side, 0, 0] });
  return build.scene;
}

describe.skipIf(!hasAdapter)('elastic bodies', () => {
  test('bounce off each other', async () => {
    const run = await play(headOn('Jelly'), 5);
    const [left, right] = speedsBySide(run);
    expect(left).toBeLessThan(-0.5);
    expect(right).toBeGreaterThan(0.5);
    expect(right - left).toBeLessThan(2);
  });

  test('are unlike clay, which joins', async () => {
    const [left, right] = speedsBySide(await play(headOn('Clay'), 7));
    expect(Math.abs(right - left)).toBeLessThan(0.1);
  });

  test('are one body if they begin in contact', async () => {
    const build = new SceneBuilder();
    for (const side of [-1, 1]) {
      const half = build.node('box', { size: [0.1, 0.1, 0.1], center: [0.05 * side, 0, 0] });
      build.body(half, 'Jelly', { velocity: [0.3 * side, 0, 0] });
    }
    const { last } = await play(build.scene, 10);
    expect(Math.max(...along(last.positions, 0))).toBeLessThan(0.11);
  });
});
