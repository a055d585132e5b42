import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { hasAdapter } from '../support/gpu';
import { projectRoot } from '../support/shared';
import { createWorkspace } from './workspace';

const set = (...assignments: string[]) => assignments.flatMap((assignment) => ['--set', assignment]);
const bake = (scene: string, frames: string, ...assignments: string[]) => [
  'bake',
  join(projectRoot, scene),
  '--frames',
  frames,
  '--out',
  'out.abc',
  ...set(...assignments),
];
const footstep = (...assignments: string[]) =>
  bake('tests/fixtures/shots/footstep.silt', '1-11', 'solver.spacing=0.02', ...assignments);

describe.skipIf(!hasAdapter)('silt bake', () => {
  test('pours water from the sand sample', async () => {
    const report = await createWorkspace().json(
      bake('samples/sand-pour.silt', '1-16', 'solver.spacing=0.07', 'material.preset=water'),
    );
    expect(report).toMatchObject({ frames: 16, culled: 0, crushed: 0, warnings: [] });
  });

  test('counts and reports crushed particles, from the cache too, or keeps them', async () => {
    const workspace = createWorkspace();
    const [removed, cached] = [await workspace.json(footstep()), await workspace.json(footstep())];
    const kept = await workspace.json(footstep('solver.crushedParticles=keep'));
    expect(removed.crushed).toBeGreaterThan(20);
    expect(removed.warnings).toContainEqual(expect.stringContaining(`Removed ${removed.crushed} particles`));
    expect(cached).toMatchObject({ framesSimulated: 0, crushed: removed.crushed, warnings: removed.warnings });
    expect(kept).toMatchObject({ crushed: 0, particles: removed.particles + removed.crushed });
  });

  test('gives the frame, the place and the cause when it stops', async () => {
    const unstable = [
      'solver.method=plain-jacobi',
      'solver.timeStep=0.01',
      'solver.iterations=3',
      'material.preset=rubber',
      'material.youngsModulus=1e10',
    ];
    const { status, stdout } = await createWorkspace().run([...footstep(...unstable), '--json']);
    const { error, frame, position } = JSON.parse(stdout);
    expect(status).toBe(1);
    expect(error).toMatch(
      new RegExp(`frame ${frame} because material "material" blew up at \\(.+\\) m: undamped Jacobi`),
    );
    expect(Math.hypot(...position)).toBeLessThan(0.3);
  });
});
