import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { describeAlembic } from '../../core/formats/alembic';
import { alembicBytes, randomFrame, sourceOf } from '../support/particle-files';
import { hasShared, sharedPath } from '../support/shared';

const framesOf = (counts: number[]) => counts.map((count, index) => randomFrame(count, index));

test('summarises a cache of ours', async () => {
  const file = await alembicBytes(framesOf([2, 9, 4]), { fps: 25, firstFrame: 1001 });
  expect(await describeAlembic('sand.abc', sourceOf(file))).toEqual({
    application: 'Silt test',
    fps: 25,
    frames: 3,
    startTime: 1001 / 25,
    endTime: expect.closeTo(1003 / 25, 12),
    particles: 9,
    objects: [
      { path: '/sand', type: 'Xform', instanceOf: null, samples: 1, minPoints: null, maxPoints: null, attributes: [] },
      {
        path: '/sand/sandShape',
        type: 'Points',
        instanceOf: null,
        samples: 3,
        minPoints: 2,
        maxPoints: 9,
        attributes: ['ids', 'velocities', 'widths', 'Cd'],
      },
    ],
  });
});

test.each([
  [[], { frames: 0, startTime: null, endTime: null, particles: 0 }],
  [[5], { frames: 1, startTime: 2, endTime: 2, particles: 5 }],
  [[0, 0, 0], { frames: 3, startTime: 2, endTime: 2.5, particles: 0 }],
])('gives the range of a cache with counts %j', async (counts, expected) => {
  const file = await alembicBytes(framesOf(counts), { fps: 4, firstFrame: 8, application: '' });
  expect(await describeAlembic('sand.abc', sourceOf(file))).toMatchObject({ ...expected, application: null });
});

test('reads the index and none of the geometry', async () => {
  const source = sourceOf(await alembicBytes(framesOf([5000, 6000, 7000])));
  let bytesRead = 0;
  const read = (offset: number, length: number) => {
    bytesRead += length;
    return source.read(offset, length);
  };
  expect((await describeAlembic('sand.abc', { size: source.size, read })).particles).toBe(7000);
  expect(bytesRead).toBeLessThan(source.size / 100);
});

interface ExpectedObject {
  path: string;
  type: string;
  instanceOf?: string;
  numSamples?: number;
  samples: { time: number; P?: number[]; attributes?: object }[];
}

function expectedSummary({ path, type, instanceOf, numSamples, samples }: ExpectedObject) {
  const counts = samples.flatMap(({ P }) => (P ? [P.length / 3] : []));
  const [first = { attributes: {} }] = samples;
  return {
    path,
    type: type === 'other' ? 'Group' : type,
    instanceOf: instanceOf ?? null,
    samples: numSamples ?? 0,
    minPoints: counts.length > 0 ? Math.min(...counts) : null,
    maxPoints: counts.length > 0 ? Math.max(...counts) : null,
    attributes: [
      ...['ids', 'velocities', 'widths', 'N', 'uv'].filter((name) => name in first),
      ...Object.keys(first.attributes ?? {}),
    ],
  };
}

test
  .skipIf(!hasShared)
  .each(['points_changing.abc', 'quads_deforming.abc', 'cube_nested.abc', 'surface_changing.abc', 'reader_cases.abc'])(
  'agrees with the reference library about the public %s',
  async (name) => {
    const { files } = JSON.parse(readFileSync(sharedPath('data/alembic/expected.json'), 'utf8'));
    const { metadata, objects }: { metadata: string; objects: ExpectedObject[] } = files[name];
    const summaries = objects.map(expectedSummary);
    const animated = objects.filter(({ samples }) => samples.length > 1);
    const times = (animated.length > 0 ? animated : objects).flatMap(({ samples }) => samples.map(({ time }) => time));

    expect(await describeAlembic(name, sourceOf(readFileSync(sharedPath('data/alembic', name))))).toEqual({
      application: /_ai_Application=([^;]+)/.exec(metadata)?.[1],
      fps: Number(/_ai_DCC_FPS=([^;]+)/.exec(metadata)?.[1]),
      frames: Math.max(...summaries.map(({ samples }) => samples)),
      startTime: Math.min(...times),
      endTime: expect.closeTo(Math.max(...times), 12),
      particles: Math.max(0, ...summaries.map(({ type, maxPoints }) => (type === 'Points' ? Number(maxPoints) : 0))),
      objects: summaries,
    });
  },
);
