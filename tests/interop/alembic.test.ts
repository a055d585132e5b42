import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Box3, SRGBColorSpace, Color as ThreeColor } from 'three';
import { describe, expect, test } from 'vitest';
import { temporaryFolder } from '../support/folders';
import { alembicBytes, type ParticleFrame, type PointsOptions, randomFrame } from '../support/particle-files';
import { hasReaders, readAlembicWithReference } from '../support/python';

async function throughReference(frames: ParticleFrame[], options: PointsOptions = {}) {
  const path = join(temporaryFolder(), 'sand.abc');
  writeFileSync(path, await alembicBytes(frames, options));
  const archive = readAlembicWithReference(path);
  expect(archive.points).toHaveLength(1);
  return { archive, points: archive.points[0] };
}

function expectedBounds({ positions }: ParticleFrame): number[] {
  if (positions.length === 0) return [1, 1, 1, -1, -1, -1].map((sign) => sign * Number.MAX_VALUE);
  const { min, max } = new Box3().setFromArray(positions);
  return [...min, ...max];
}

const linearOf = (byte: number) => new ThreeColor().setRGB(byte / 255, 0, 0, SRGBColorSpace).r;

describe.skipIf(!hasReaders)('the reference Alembic library', () => {
  test('reads every value as counts change, with empty frames first, in the middle and last', async () => {
    const frames = [0, 0, 3, 700, 0, 1, 40, 40, 0].map((count, index) => randomFrame(count, index + 1));
    // The largest id that the Python bindings can return: they narrow ids to signed 32 bits.
    frames[6].ids[39] = 2 ** 31 - 1;
    const { archive, points } = await throughReference(frames);

    expect(archive.application).toBe('Silt test');
    expect(points).toMatchObject({ path: '/sand/sandShape', parentIsIdentity: true, constant: [] });
    expect(archive.bounds).toEqual(frames.map(expectedBounds));
    expect(points.samples).toEqual(
      frames.map((frame, index) => ({
        time: expect.closeTo((index + 1) / 24, 12),
        ids: [...frame.ids],
        positions: [...frame.positions],
        velocities: [...frame.velocities],
        widths: [...frame.radii].map((radius) => 2 * radius),
        colors: [...frame.colors].map((byte) => expect.closeTo(linearOf(byte), 6)),
        attributes: {},
        bounds: expectedBounds(frame),
      })),
    );
  });

  test.each([
    [23.976, 1],
    [24000 / 1001, 1001],
    [25, 0],
    [30, -12],
    [60, 1001],
  ])('finds each sample at frame / fps, at %d fps from frame %d', async (fps, firstFrame) => {
    const frames = Array.from({ length: 300 }, (_, index) => randomFrame(1, index));
    const { archive, points } = await throughReference(frames, { fps, firstFrame });
    const times = frames.map((_, index) => expect.closeTo((firstFrame + index) / fps, 12));
    expect(points.samples.map(({ time }) => time)).toEqual(times);
    expect(points.samples.map(({ positions }) => positions)).toEqual(frames.map(({ positions }) => [...positions]));
    expect(archive).toMatchObject({ fps, startTime: times[0], endTime: times[299] });
  });

  test('is told which properties never change, and reads repeated samples', async () => {
    const first = randomFrame(20, 1);
    const moved = { ...first, positions: randomFrame(20, 2).positions };
    const frames = [first, first, moved, moved, first];
    const { points } = await throughReference(frames);
    expect(points.constant).toEqual(['ids', 'velocities', 'widths', 'colors']);
    expect(points.samples).toMatchObject(
      frames.map(({ ids, positions }) => ({ ids: [...ids], positions: [...positions] })),
    );
    const keys = points.positionKeys;
    expect(keys.map((key) => keys.indexOf(key))).toEqual([0, 0, 2, 2, 0]);
  });

  test('gets a hash that follows the samples and their times', async () => {
    const hashOf = async (seeds: number[], firstFrame = 1) => {
      const frames = seeds.map((seed) => randomFrame(4, seed));
      return (await throughReference(frames, { firstFrame })).points.propertiesHash;
    };
    const hash = await hashOf([1, 2]);
    expect(await hashOf([1, 2])).toBe(hash);
    expect(await hashOf([3, 2])).not.toBe(hash);
    expect(await hashOf([1, 2], 5)).not.toBe(hash);
  });

  test.each([
    ['no frames', []],
    ['one frame', [7]],
    ['only empty frames', [0, 0, 0]],
  ])('opens a file of %s', async (_, counts) => {
    const { points } = await throughReference(counts.map((count) => randomFrame(count, 1)));
    expect(points.samples.map(({ ids }) => ids.length)).toEqual(counts);
  });

  test('reads text full of separators as text', async () => {
    const options = { name: '砂/a;schema=b\n\0🏖', application: 'Silt;_ai_DCC_FPS=1' };
    const { archive, points } = await throughReference([randomFrame(2, 1)], options);
    expect(points.path).toBe('/砂_a;schema=b__🏖/砂_a;schema=b__🏖Shape');
    expect(archive).toMatchObject({ application: 'Silt__ai_DCC_FPS_1', fps: 24 });
  });
});
