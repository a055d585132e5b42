import { isMoving } from '../geometry/shape';
import { defineNode } from './definition';

export const pinNode = defineNode({
  type: 'pin',
  label: 'Pin',
  keywords: ['Pin to Target', 'Pin Constraint', 'Pin Group', 'Attach', 'Hook'],
  category: 'World',
  help: "Attaches particles and cloth to a closed mesh if they start inside it, so that they stay with it or follow its animation. Wire it into the Solver's Forces input.",
  inputs: { region: { type: 'mesh', label: 'Region', wires: 'one' } },
  output: 'force',
  params: {},
  evaluate: (_params, { region }) => ({
    value: { pins: region.parts, region },
    summary: isMoving(region) ? 'Follows its mesh' : 'Holds still',
    warnings: region.parts.some(({ positions }) => positions.moving)
      ? ["Pinned points follow the mesh's transforms, but not its deformation."]
      : [],
  }),
});
