import { AnimationMixer, LoopOnce, Mesh, type Object3D, Texture, Vector3 } from 'three';
import { GLTFLoader } from 'three/examples/jsm/loaders/GLTFLoader.js';
import { describe, expect, test } from 'vitest';
import { openMesh } from '../../core/formats/mesh';
import { clipChoices } from '../../core/formats/mesh/clips';
import { boundsOf } from '../../core/geometry/mesh';
import { animatedGltf } from '../support/animated-files';
import { noSiblings, pointsOf, sharedMeshBytes, signedVolume, widestGap } from '../support/meshes';
import { hasShared } from '../support/shared';

const open = (text: string) => openMesh('a.gltf', Buffer.from(text), noSiblings);
const SLIDE = { path: 'translation', values: [0, 0, 0, 8, 0, 0] } satisfies Parameters<typeof animatedGltf>[0][string];

test.each<[string, Parameters<typeof animatedGltf>[0][string], number[]]>([
  ['linear', SLIDE, [4, 2, 1]],
  ['stepped', { ...SLIDE, interpolation: 'STEP' }, [2, 2, 1]],
  ['late', { ...SLIDE, times: [40, 41] }, [4, 2, 1]],
  // Leaving at 16 a second and arriving at rest: 8 × 0.15625 + 16 × 0.140625.
  [
    'cubic',
    { ...SLIDE, interpolation: 'CUBICSPLINE', values: [9, 0, 16, 0, 8, 9].flatMap((x) => [x, 0, 0]) },
    [5.5, 2, 1],
  ],
  ['scaling', { path: 'scale', values: [1, 1, 1, 5, 1, 1] }, [4, 2, 1]],
  ['turning', { path: 'rotation', values: [0, 0, 0, 1, 0, 0, 1, 0] }, [Math.SQRT2, 3 / Math.SQRT2, 1]],
  ['morphing', { path: 'weights', values: [0, 1] }, [2, 2, 1.25]],
])('a %s glTF clip, a quarter of the way through', async (_kind, channel, corner) => {
  const file = await open(animatedGltf({ a: channel }));
  expect(boundsOf(file.meshAt(file.findClip('a'), 0.25).positions).max).toEqual(
    corner.map((value) => expect.closeTo(value, 5)),
  );
});

test('a skin follows its joints and not its own node', async () => {
  const file = await open(animatedGltf({ a: { ...SLIDE, node: 1 } }, { skinned: true }));
  const mesh = file.meshAt(file.findClip('a'), 0.5);
  expect(boundsOf(mesh.positions)).toEqual({ min: [0, 0, 0], max: [6, 2, 1] });
  expect(signedVolume(mesh)).toBeCloseTo(3, 5);
});

test('a clip is found by name in any case, or by number, and a name wins', async () => {
  const file = await open(animatedGltf({ 3: SLIDE, Walk: SLIDE, Бег: SLIDE }));
  const found = ['Walk', ' walk ', 'БЕГ', '2', '3', '', '0', 'none'].map((choice) => file.findClip(choice)?.name);
  expect(found).toEqual(['Walk', 'Walk', 'Бег', 'Walk', '3', undefined, undefined, undefined]);
  expect(() => file.findClip('4')).toThrow('a.gltf has no clip "4": its clips are 1 3, 2 Walk, 3 Бег.');
});

test('every clip is offered as text that finds it again, whatever it is called', async () => {
  const file = await open(animatedGltf(Object.fromEntries([...'abcdef'].map((name) => [name, SLIDE]))));
  const { clips } = file.model;
  for (const [index, name] of ['Walk', 'Walk', 'Auto', 'none', '2', 'B\ufffdg'].entries()) clips[index].name = name;
  const texts = clipChoices(file.model, '').options.map(([text]) => text);
  expect(texts).toEqual(['auto', '0', 'Walk', '02', '3', 'none', '2', '6']);
  expect(texts.map((text) => clips.indexOf(file.findClip(text)))).toEqual([-1, -1, 0, 1, 2, 3, 4, 5]);
  const chosen = ['', ' walk', '1', '0', 'Run'].map((typed) => clipChoices(file.model, typed).chosen);
  expect(chosen).toEqual(['auto', 'Walk', 'Walk', '0', undefined]);
});

test.each([
  ['do not run forward', { ...SLIDE, times: [1, 0] }],
  ['has 3 key times for 2 values', { ...SLIDE, times: [0, 1, 2] }],
  ['not a finite number', { ...SLIDE, values: [0, 0, 0, Number.NaN, 0, 0] }],
])('a damaged clip is refused, and the mesh still reads: %s', async (cause, channel) => {
  const file = await open(animatedGltf({ a: channel }));
  expect(() => file.meshAt(file.findClip('a'), 0.5)).toThrow(new RegExp(`^Cannot read a.gltf: .*${cause}`));
  expect(signedVolume(file.meshAt(undefined, 0))).toBeCloseTo(3, 9);
});

async function loadWithThree(name: string) {
  const bytes = new Uint8Array(sharedMeshBytes(name)).buffer;
  const loader = new GLTFLoader().register(() => ({ name: 'no pictures', loadTexture: async () => new Texture() }));
  return loader.parseAsync(bytes, '');
}

function verticesOf(scene: Object3D): Vector3[] {
  const points: Vector3[] = [];
  scene.updateMatrixWorld(true);
  scene.traverse((mesh) => {
    if (!(mesh instanceof Mesh)) return;
    for (let i = 0; i < mesh.geometry.attributes.position.count; i++) {
      points.push(mesh.localToWorld(mesh.getVertexPosition(i, new Vector3())));
    }
  });
  return points;
}

describe.skipIf(!hasShared).each([
  ['Fox.glb', { Survey: 3.417, Walk: 0.708, Run: 1.158 }],
  ['CesiumMilkTruck.glb', { Animation: 1.25 }],
])('the public %s', (name, durations) => {
  test('has the listed clips', async () => {
    const { clips } = (await openMesh(name, sharedMeshBytes(name), noSiblings)).model;
    expect(Object.fromEntries(clips.map((clip) => [clip.name, Number(clip.duration.toFixed(3))]))).toEqual(durations);
  });

  test('moves as it does in three.js', async () => {
    const file = await openMesh(name, sharedMeshBytes(name), noSiblings);
    const { scene, animations } = await loadWithThree(name);
    const { min, max } = boundsOf(file.meshAt(undefined, 0).positions);
    const size = new Vector3(...max).distanceTo(new Vector3(...min));
    for (const [index, clip] of file.model.clips.entries()) {
      const mixer = new AnimationMixer(scene);
      mixer.clipAction(animations[index]).setLoop(LoopOnce, 1).play();
      const [early, late] = [2 / 24, 0.43].map((time) => {
        mixer.setTime(time);
        const { positions } = file.meshAt(clip, time);
        expect(widestGap(positions, verticesOf(scene)) / size, `${clip.name} at ${time} s`).toBeLessThan(1e-5);
        return positions;
      });
      expect(widestGap(early, pointsOf(late)) / size, `${clip.name} moves`).toBeGreaterThan(1e-3);
      mixer.stopAllAction();
    }
  });
});

test('a clip named in an old code page still plays by its number, with a warning', async () => {
  const file = await openMesh('a.gltf', Buffer.from(animatedGltf({ Marché: SLIDE }), 'latin1'), noSiblings);
  expect(file.warnings).toEqual([expect.stringContaining('not in UTF-8')]);
  expect(boundsOf(file.meshAt(file.findClip('1'), 1).positions).min[0]).toBe(8);
});
