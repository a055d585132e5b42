import { MESH_COLOR } from '../../core/attributes/mesh';
import { attributeNamed } from '../../core/attributes/table';
import { boundsOfMesh, type TriangleMesh } from '../../core/geometry/mesh';
import { openAhead } from '../../core/nodes/mesh-file';
import { measureExtent } from '../../core/sampling';
import type { AssetReader } from '../../core/storage/assets';
import type { Vec3 } from '../../core/vec3';
import { type Evaluated, solverInputsOf } from './evaluated';
import type { MeshFacts, MeshMeasures } from './messages';

export const extentOf = (mesh: TriangleMesh): MeshMeasures => measureExtent(mesh);

export async function measureMesh(assets: AssetReader, path: string): Promise<MeshFacts> {
  const file = await openAhead(path, (wanted) => assets.read(wanted));
  const mesh = file.meshAt(undefined, 0);
  const { min, max } = boundsOfMesh(mesh);
  const size = max.map((high, axis) => high - min[axis]) as Vec3;
  const { metresPerUnit, upAxis, clips } = file.model;
  return {
    size,
    ...extentOf(mesh),
    hasColors: Boolean(attributeNamed(mesh.attributes, MESH_COLOR.name)),
    metresPerUnit,
    upAxis,
    clips: clips.map(({ name }) => name),
  };
}

/** The longest side of the largest body on the first frame, in metres. Undefined in a scene with no material. */
export function materialSizeOf(evaluated: Evaluated): number | undefined {
  const sizes = solverInputsOf(evaluated).flatMap(({ socket, value }) => {
    if (socket !== 'emitter') return [];
    const { min, max } = boundsOfMesh(value.kind === 'cloth' ? value.cloth : value.shape.mesh);
    // A stream counts as long as the height that it falls from, however small its emitter.
    const fall = value.kind === 'particles' && value.source.period < Infinity ? max[1] : 0;
    return [fall, ...max.map((high, axis) => high - min[axis])];
  });
  return Math.max(0, ...sizes) || undefined;
}
