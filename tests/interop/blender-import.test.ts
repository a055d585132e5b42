import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { channelOf, UNPAINTED } from '../../core/geometry/color';
import { openMeshFile } from '../../main/disk/meshes';
import { colorsOf, keepingFaces, pointsOf, signedVolume, widestGap } from '../support/meshes';
import { hasBlender, runBlender } from '../support/python';
import { hasShared, sharedPath } from '../support/shared';

describe.skipIf(!hasBlender)('a skin, a shape key and a mirrored, moving cube from Blender', () => {
  let folder: string;
  let blender: { fps: number; frames: number[][] };
  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), 'silt-import-'));
    blender = runBlender('write_animated_meshes.py', folder);
  }, 300_000);
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  async function play(name: string) {
    const file = await openMeshFile(join(folder, name));
    const clip = file.findClip('1');
    const meshOn = (frame: number) => {
      const mesh = file.meshAt(clip, frame / blender.fps);
      return { ...mesh, positions: mesh.positions.map((value) => value * (file.model.metresPerUnit ?? 1)) };
    };
    return { clip, meshOn };
  }

  describe.each(['scene.abc', 'scene.fbx', 'scene.glb'])('%s', (name) => {
    test('has every vertex where Blender has it, on every frame', async () => {
      const { clip, meshOn } = await play(name);
      expect(clip.duration).toBeCloseTo((blender.frames.length - 1) / blender.fps, 5);
      for (const [frame, values] of blender.frames.entries()) {
        const [ours, theirs] = [meshOn(frame).positions, Float32Array.from(values)];
        const gap = Math.max(widestGap(ours, pointsOf(theirs)), widestGap(theirs, pointsOf(ours)));
        expect(gap, `frame ${frame}`).toBeLessThan(1e-4);
      }
    });

    test('faces outward', async () => {
      const mesh = (await play(name)).meshOn(0);
      const octagon = 2 * Math.SQRT2 * 0.3 ** 2;
      expect(signedVolume(keepingFaces(mesh, ({ a }) => a.x < 3))).toBeCloseTo(2 * octagon, 4);
      expect(signedVolume(keepingFaces(mesh, ({ a }) => a.x > 3))).toBeCloseTo(0.8 * 0.6, 4);
    });

    test('has the colours that were painted, and none on the cube', async () => {
      const mesh = (await play(name)).meshOn(0);
      const { positions, indices } = mesh;
      const colors = colorsOf(mesh);
      const points = pointsOf(positions);
      const seen = Array.from(indices, (vertex, corner) => {
        const place = points[vertex].x > 3 ? 'cube' : points[vertex].y > 1 ? 'top' : 'foot';
        const color = colors[corner];
        return `${place} ${color === UNPAINTED ? 'bare' : [0, 1, 2].map((channel) => channelOf(color, channel))}`;
      });
      expect(new Set(seen)).toEqual(new Set(['top 255,128,0', 'foot 0,64,255', 'cube bare']));
    });
  });
});

test.skipIf(!hasBlender || !hasShared)(
  "a public Maya rig whose joints undo their parents' scale plays as in Blender",
  async () => {
    const path = sharedPath('data/meshes/maya_game_sausage_7500_binary_combined.fbx');
    const { fps, takes } = runBlender<{ fps: number; takes: Record<string, number[][]> }>('play_fbx.py', path);
    const file = await openMeshFile(path);
    expect(file.listClips()).toBe('1 wiggle, 2 spin, 3 deform');
    for (const clip of file.model.clips) {
      expect(takes[clip.name].length).toBe(Math.round(clip.duration * fps) + 1);
      for (const [frame, metres] of takes[clip.name].entries()) {
        const listed = metres.map((value) => expect.closeTo(value / file.model.metresPerUnit, 4));
        expect([...file.meshAt(clip, frame / fps).positions], `${clip.name}, frame ${frame}`).toEqual(listed);
      }
    }
  },
);
