import { Accessor, GLB_BUFFER, type GLTF, type JSONDocument } from '@gltf-transform/core';
import { SiltError } from '../../../errors';
import { checkDecodedSize, MAX_NODE_DEPTH } from '../limits';

interface Range {
  buffer: number;
  byteOffset?: number;
  byteLength: number;
}

type Packed = Range & { count: number; byteStride: number };

/** The library trusts offsets, counts and references; a wrong one would read a neighbour's bytes or lose a part. */
export function validate(document: JSONDocument): void {
  checkDecodedSize(checkViews(document) + checkAccessors(document.json));
  checkReferences(document.json);
  checkAnimation(document.json);
  checkHierarchy(document.json.nodes ?? []);
}

function checkViews({ json, resources }: JSONDocument): number {
  let decodedBytes = 0;
  for (const [index, view] of (json.bufferViews ?? []).entries()) {
    const packed = view.extensions?.EXT_meshopt_compression as Packed | undefined;
    const { buffer, byteOffset = 0, byteLength }: Range = packed ?? view;
    const content = resources[item(json.buffers, buffer, 'buffer').uri ?? GLB_BUFFER];
    if (!areCounts(byteOffset, byteLength) || byteOffset + byteLength > (content?.length ?? 0)) {
      throw new SiltError(`buffer ${buffer} is cut short of what view ${index} needs`);
    }
    if (!packed) continue;
    if (!areCounts(packed.count, packed.byteStride) || packed.count * packed.byteStride < view.byteLength) {
      throw new SiltError(`view ${index} unpacks to less than its declared size`);
    }
    decodedBytes += packed.count * packed.byteStride;
  }
  return decodedBytes;
}

function checkAccessors(json: GLTF.IGLTF): number {
  let decodedBytes = 0;
  for (const [index, accessor] of (json.accessors ?? []).entries()) {
    const checkFit = (source: { bufferView?: number; byteOffset?: number }, count: number, bytesEach: number): void => {
      const { bufferView, byteOffset = 0 } = source;
      if (!areCounts(count, byteOffset)) throw new SiltError(`accessor ${index} has an invalid count or offset`);
      decodedBytes += count * bytesEach;
      if (bufferView === undefined) return;
      const { byteLength, byteStride = bytesEach } = item(json.bufferViews, bufferView, 'view');
      if (!(byteStride >= bytesEach && byteOffset + (count - 1) * byteStride + bytesEach <= byteLength)) {
        throw new SiltError(`accessor ${index} declares more data than its view holds`);
      }
    };
    const { count, sparse } = accessor;
    const elementBytes = Accessor.getElementSize(accessor.type) * Accessor.getComponentSize(accessor.componentType);
    checkFit(accessor, count, elementBytes);
    if (!sparse) continue;
    checkFit(sparse.indices, sparse.count, Accessor.getComponentSize(sparse.indices.componentType));
    checkFit(sparse.values, sparse.count, elementBytes);
    // Left unsaid, these offsets would be taken from the accessor.
    sparse.indices.byteOffset ??= 0;
    sparse.values.byteOffset ??= 0;
  }
  return decodedBytes;
}

function checkReferences({ accessors, meshes, nodes, scenes, scene }: GLTF.IGLTF): void {
  for (const { attributes, indices, targets = [] } of (meshes ?? []).flatMap((mesh) => mesh.primitives)) {
    for (const accessor of [...Object.values(attributes), indices, ...targets.map((target) => target.POSITION)]) {
      if (accessor !== undefined) item(accessors, accessor, 'accessor');
    }
  }
  for (const { mesh } of nodes ?? []) if (mesh !== undefined) item(meshes, mesh, 'mesh');
  for (const root of (scenes ?? []).flatMap((each) => each.nodes ?? [])) item(nodes, root, 'node');
  if (scene !== undefined) item(scenes, scene, 'scene');
}

function checkAnimation({ accessors, nodes, skins, animations }: GLTF.IGLTF): void {
  for (const { skin } of nodes ?? []) if (skin !== undefined) item(skins, skin, 'skin');
  for (const { joints, inverseBindMatrices } of skins ?? []) {
    for (const joint of joints) item(nodes, joint, 'node');
    if (inverseBindMatrices !== undefined) item(accessors, inverseBindMatrices, 'accessor');
  }
  for (const { channels = [], samplers = [] } of animations ?? []) {
    for (const accessor of samplers.flatMap(({ input, output }) => [input, output]))
      item(accessors, accessor, 'accessor');
    for (const { sampler, target } of channels) {
      item(samplers, sampler, 'sampler');
      if (target.node !== undefined) item(nodes, target.node, 'node');
    }
  }
}

function checkHierarchy(nodes: GLTF.INode[]): void {
  const parents = new Map<number, number>();
  for (const [parent, { children = [] }] of nodes.entries()) {
    for (const child of children) {
      item(nodes, child, 'node');
      if (parents.has(child)) throw new SiltError(`node ${child} has two parents`);
      parents.set(child, parent);
    }
  }
  for (const node of parents.keys()) {
    let depth = 0;
    for (let above = parents.get(node); above !== undefined; above = parents.get(above)) {
      if (++depth > MAX_NODE_DEPTH) throw new SiltError(`its nodes form a loop or nest over ${MAX_NODE_DEPTH} deep`);
    }
  }
}

function item<T>(list: T[] | undefined, index: number, noun: string): T {
  const found = areCounts(index) ? list?.[index] : undefined;
  if (!found) throw new SiltError(`it refers to ${noun} ${index}, which it does not hold`);
  return found;
}

function areCounts(...values: number[]): boolean {
  return values.every((value) => Number.isInteger(value) && value >= 0);
}
