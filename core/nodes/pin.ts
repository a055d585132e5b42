import { isMoving } from '../geometry/shape';
import { defineNode } from './definition';

export const pinNode = defineNode({
  type: 'pin',
  label: 'Pin',
  category: 'World',
  help: 'Fixes the particles and cloth that start inside a closed mesh to it. Wire it into the forces of the Solver.',
  inputs: { region: { type: 'mesh', label: 'Region', wires: 'one' } },
  output: 'force',
  params: {},
  evaluate: (_params, { region }) => ({
    value: { pins: region.parts, region },
    summary: isMoving(region) ? 'Follows its mesh' : 'Holds still',
    warnings: region.parts.some(({ positions }) => positions.moving) ? ['It follows transforms, not deformation.'] : [],
  }),
});
