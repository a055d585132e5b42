import type { GLTF } from '@gltf-transform/core';
import { type ArchiveObject, ArchiveWriter } from '../../core/formats/alembic/archive-writer';
import type { ValueType } from '../../core/formats/alembic/property-header';
import { PRISM_FACES, PRISM_VERTICES, prismGltf } from './mesh-files';
import { RecordingSink } from './particle-files';

/** The prism, painted orange. In one second it turns 90° about z and doubles its depth. */
export async function prismAlembic({
  faces = PRISM_FACES,
  sizes = faces.map(({ length }) => length),
  copies = 0,
}: {
  faces?: number[][];
  sizes?: number[];
  copies?: number;
} = {}): Promise<Buffer> {
  const sink = new RecordingSink();
  const archive = new ArchiveWriter(sink, {});
  const sampling = { period: 1, times: [40] };
  const property = async (name: string, type: ValueType, extent: number, samples: ArrayBufferView[], metadata = {}) => {
    const kind = ['.ops', '.vals', '.instanceSource'].includes(name) ? 'scalar' : 'array';
    const writer = archive.addProperty({ kind, name, type, extent, metadata }, sampling);
    for (const sample of samples) await writer.addSample(sample);
    return writer;
  };
  const object = (
    name: string,
    schema: string,
    properties: ArchiveObject['properties'],
    children = [],
  ): ArchiveObject => ({
    name,
    metadata: { schema },
    properties: [{ name: schema.includes('Xform') ? '.xform' : '.geom', metadata: { schema }, properties }],
    children,
  });
  const points = [1, 2].map((depth) => Float32Array.from(PRISM_VERTICES.flatMap(([x, y, z]) => [x, y, depth * z])));
  const color = await property('Cd', 'float32_t', 3, [Float32Array.of(1, 0.5, 0)], { interpretation: 'rgb' });
  const shape = object('shape', 'AbcGeom_PolyMesh_v1', [
    await property('P', 'float32_t', 3, points),
    await property('.faceCounts', 'int32_t', 1, [Int32Array.from(sizes)]),
    await property('.faceIndices', 'int32_t', 1, [Int32Array.from(faces.flatMap((face) => face.toReversed()))]),
    { name: '.arbGeomParams', metadata: {}, properties: [color] },
  ]);
  const turning = [
    await property('.ops', 'uint8_t', 1, [Uint8Array.of(0x60)]),
    await property('.vals', 'float64_t', 1, [Float64Array.of(0), Float64Array.of(90)]),
  ];
  const source = await property('.instanceSource', 'string', 1, [Buffer.from('/prism\0')]);
  const instances = Array.from({ length: copies }, (_, k) => ({
    name: `copy${k}`,
    metadata: { isInstance: '1' },
    properties: [source],
    children: [],
  }));
  await archive.close([], [object('prism', 'AbcGeom_Xform_v3', turning, [shape]), ...instances]);
  return Buffer.from(sink.contents());
}

interface Channel {
  node?: number;
  path: GLTF.AnimationChannelTargetPath;
  times?: number[];
  values: number[];
  interpolation?: GLTF.AnimationSamplerInterpolation;
}

/**
 * The prism, red at the back and blue at the front, with a morph target that doubles its depth. Node 0 holds it, and
 * if it is skinned its front follows node 1. Each clip is one channel, by default over one second.
 */
export function animatedGltf(clips: Record<string, Channel>, { skinned = false, blue = 1 } = {}): string {
  const json: GLTF.IGLTF = JSON.parse(prismGltf());
  const accessor = (type: GLTF.AccessorType, values: Float32Array | Uint8Array): number => {
    const uri = `data:application/octet-stream;base64,${Buffer.from(values.buffer).toString('base64')}`;
    const { byteLength } = values;
    const bufferView = json.bufferViews.push({ buffer: json.buffers.push({ uri, byteLength }) - 1, byteLength }) - 1;
    const count = values.length / { SCALAR: 1, VEC3: 3, VEC4: 4 }[type];
    return (
      json.accessors.push({ bufferView, type, count, componentType: values instanceof Uint8Array ? 5121 : 5126 }) - 1
    );
  };
  const byDepth = (value: (z: number) => number[]) => Float32Array.from(PRISM_VERTICES.flatMap(([, , z]) => value(z)));
  const [primitive] = json.meshes[0].primitives;
  primitive.targets = [
    {
      POSITION: accessor(
        'VEC3',
        byDepth((z) => [0, 0, z]),
      ),
    },
  ];
  primitive.attributes.COLOR_0 = accessor(
    'VEC3',
    byDepth((z) => [1 - z, 0, blue * z]),
  );
  if (skinned) {
    primitive.attributes.JOINTS_0 = accessor('VEC4', Uint8Array.from(byDepth((z) => [z, 0, 0, 0])));
    primitive.attributes.WEIGHTS_0 = accessor(
      'VEC4',
      byDepth(() => [1, 0, 0, 0]),
    );
    json.nodes = [{ mesh: 0, skin: 0, translation: [50, 0, 0] }, {}, { children: [1] }];
    json.scenes = [{ nodes: [0, 2] }];
    json.skins = [{ joints: [2, 1] }];
  }
  json.animations = Object.entries(clips).map(([name, { node = 0, path, times = [0, 1], values, interpolation }]) => {
    const input = accessor('SCALAR', Float32Array.from(times));
    const output = accessor(
      path === 'weights' ? 'SCALAR' : path === 'rotation' ? 'VEC4' : 'VEC3',
      Float32Array.from(values),
    );
    return { name, samplers: [{ input, output, interpolation }], channels: [{ sampler: 0, target: { node, path } }] };
  });
  return JSON.stringify(json);
}
