import { COLOR } from '../attributes/derived';
import { MESH_COLOR } from '../attributes/mesh';
import { type Attribute, attributeNamed, withAttribute } from '../attributes/table';
import { pointValuesOf } from '../formats/faces';
import { onPoints } from '../formats/objects';
import { repeatedColor, UNPAINTED } from '../geometry/color';
import type { TriangleMesh } from '../geometry/mesh';
import { sequence } from '../geometry/polygons';
import { interpolateOnto } from '../geometry/subdivide';
import { weld } from '../geometry/weld';
import type { ClothEmitter } from '../simulation/inputs';
import type { Simulation } from '../simulation/plan';
import { runInSlices, type Work } from '../work';
import { movingNormals } from './cloth-normals';
import type { ExportGeometry, ExportObject } from './export-object';
import { bindVertices, type VertexMotion } from './vertex-binding';

/** Gives the exported mesh for one frame of the simulated vertices. */
type ClothDeformer = (simulated: VertexMotion) => ExportGeometry;

export function clothObjects({ cloths, clothEmitters }: Simulation): ExportObject[] {
  return clothEmitters.map((emitter, index) => {
    const { firstVertex, vertexCount } = cloths[index];
    const own = (vectors: Float32Array): Float32Array =>
      vectors.subarray(3 * firstVertex, 3 * (firstVertex + vertexCount));
    let deformer: ClothDeformer | undefined;
    return {
      name: emitter.nodeName,
      kind: 'mesh',
      async geometryAt({ cloth }, _, signal) {
        // Made on first use, since a job is also built just to list or check its files.
        deformer ??= await runInSlices(deformerOf(emitter), signal);
        return deformer({ positions: own(cloth.positions), velocities: own(cloth.velocities) });
      },
    };
  });
}

function* deformerOf({
  cloth,
  inputMesh,
  sourceTriangles,
  exportsInputMesh,
  color,
}: ClothEmitter): Work<ClothDeformer> {
  const mesh = exportsInputMesh ? inputMesh : yield* interpolateOnto(inputMesh, cloth, sourceTriangles, 'refined');
  const welded = exportsInputMesh
    ? yield* weld(mesh)
    : { indices: mesh.indices, weldedTo: sequence(mesh.positions.length / 3) };
  const follow = exportsInputMesh ? yield* bindVertices(mesh.positions, welded.weldedTo, cloth) : undefined;
  const normalsAt = movingNormals(mesh, welded.indices, welded.weldedTo);
  const attributes = withAttribute(mesh.attributes, colorsOf(mesh, color)).map((column) =>
    byPointIfSeamless(mesh, column),
  );
  return (simulated) => {
    const { positions, velocities } = follow?.(simulated) ?? simulated;
    return { ...mesh, positions, velocities, attributes: withAttribute(attributes, normalsAt(positions)) };
  };
}

/** Saves each file of a sequence from searching the UVs for seams again. */
function byPointIfSeamless(mesh: TriangleMesh, column: Attribute): Attribute {
  if (column.role !== 'uv' || column.domain !== 'corner') return column;
  const { values, isExact } = pointValuesOf(column, mesh);
  return isExact ? { ...column, domain: 'point', values } : column;
}

/** The mesh's own colours, with the Cloth node's colour wherever the mesh is unpainted. */
function colorsOf({ positions, attributes }: TriangleMesh, color: string): Attribute {
  const painted = attributeNamed(attributes, MESH_COLOR.name);
  if (!painted) return { ...onPoints(COLOR), values: repeatedColor(color, positions.length / 3) };
  const packed = 0xff000000 + Number.parseInt(color.slice(1), 16);
  return { ...painted, values: painted.values.map((value) => (value === UNPAINTED ? packed : value)) };
}
