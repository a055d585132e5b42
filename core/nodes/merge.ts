import { SiltError } from '../errors';
import { mergeShapes } from '../geometry/shape';
import { defineNode } from './definition';
import { shapeOutput } from './shared';

export const mergeNode = defineNode({
  type: 'merge',
  label: 'Merge',
  keywords: ['Join Geometry', 'Combine'],
  category: 'Geometry',
  help: 'Joins meshes into one, with their UVs and other attributes. Where they overlap, Sample fills the space once.',
  inputs: { meshes: { type: 'mesh', label: 'Meshes', wires: 'many' } },
  output: 'mesh',
  params: {},
  evaluate(_params, { meshes }) {
    if (meshes.length === 0) throw new SiltError('Nothing is wired into its Meshes input.');
    return shapeOutput(mergeShapes(meshes));
  },
});
