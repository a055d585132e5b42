import { GROUP, MATERIAL_NAME, MESH_COLOR, NORMAL, UV } from '../../../attributes/mesh';
import { SiltError } from '../../../errors';
import { packColor, packColors } from '../../../geometry/color';
import type { MeshBuilder } from '../builder';
import type { MeshLayer } from '../layers';
import { quoted } from '../lines';
import { arrayOf, childOf, childrenOf, type FbxRecord, fieldOf } from './record';

const MAPPINGS = new Map<unknown, MeshLayer['mapping']>([
  ['ByPolygonVertex', 'corner'],
  ['ByPolygon', 'face'],
  ['ByVertex', 'point'],
  ['ByVertice', 'point'],
  ['ByControlPoint', 'point'],
  ['AllSame', 'constant'],
]);

/** A geometry's layer elements. `materials` are the names of its model's material slots. */
export function addLayers(mesh: MeshBuilder, geometry: FbxRecord, materials: string[]): void {
  const nameOf = (element: FbxRecord): string => String(fieldOf(element, 'Name') ?? '');
  for (const element of childrenOf(geometry, 'LayerElementUV')) {
    mesh.addLayer(UV, () => layerOf(element, 'UV', 'UVIndex'), nameOf(element));
  }
  mesh.addLayer(NORMAL, () => layerOf(childOf(geometry, 'LayerElementNormal'), 'Normals', 'NormalsIndex'));
  for (const element of childrenOf(geometry, 'LayerElementColor')) {
    const read = (): MeshLayer | undefined => {
      const layer = layerOf(element, 'Colors', 'ColorIndex');
      return layer && { ...layer, values: packColors(layer.values, 4, packColor) };
    };
    mesh.addLayer(MESH_COLOR, read, nameOf(element));
  }
  mesh.addLayer(GROUP, () => {
    // Polygon groups have numbers, but no names.
    const layer = layerOf(childOf(geometry, 'LayerElementPolygonGroup'), 'PolygonGroup');
    if (!layer) return undefined;
    const numbers = new Map([...new Set(Array.from(layer.values))].map((group, k) => [group, k]));
    const values = Uint32Array.from(layer.values, (group) => numbers.get(group) ?? 0);
    return { ...layer, values, categories: Array.from(numbers.keys(), (group) => `group${group}`) };
  });
  mesh.addLayer(MATERIAL_NAME, () => {
    if (materials.length === 0) return undefined;
    const slots = layerOf(childOf(geometry, 'LayerElementMaterial'), 'Materials');
    // With no assignment, every face has the first material. A slot that the model lacks has no name.
    return { mapping: 'constant', values: [0], ...slots, categories: materials };
  });
}

function layerOf(element: FbxRecord | undefined, valuesName: string, indicesName = ''): MeshLayer | undefined {
  const values = arrayOf(element, valuesName);
  const mappingName = fieldOf(element, 'MappingInformationType');
  if (values.length === 0 || mappingName === 'NoMappingInformation') return undefined;
  const mapping = MAPPINGS.get(mappingName);
  if (!mapping) throw new SiltError(`their mapping ${quoted(String(mappingName))} is not one that Silt reads`);
  const isIndexed = fieldOf(element, 'ReferenceInformationType') !== 'Direct' && childOf(element, indicesName);
  return { mapping, values, indices: isIndexed ? arrayOf(element, indicesName) : undefined };
}
