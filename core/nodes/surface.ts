import { withNodeName } from '../graph/node-errors';
import { restVolumesOf } from '../simulation/births';
import type { SurfaceMesher } from '../simulation/derived';
import { surfaceOf } from '../surface';
import { runInSlices } from '../work';
import { defineNode } from './definition';
import { describeFilter, materialsOf, POST_PROCESS_INPUTS, particlesOf } from './post-process';

export const surfaceNode = defineNode({
  type: 'surface',
  label: 'Surface',
  keywords: ['Particle Fluid Surface', 'MPM Surface', 'VDB from Particles', 'Points to Volume', 'Mesher'],
  category: 'Output',
  help: 'Wraps the particles in a smooth, closed mesh, for liquids and goo. Wire emitters into Filter to leave out the rest.',
  inputs: POST_PROCESS_INPUTS,
  output: 'surface',
  params: {
    smoothing: {
      kind: 'number',
      label: 'Smoothing',
      help: "The size of the bumps that are smoothed away, in multiples of the Solver's spacing.",
      default: 3,
      min: 2,
      max: 6,
      soft: [2, 5],
      keepsBake: true,
    },
    voxelSize: {
      kind: 'number',
      label: 'Voxel size',
      help: "The approximate length of the mesh's edges, in multiples of the Solver's spacing. Above 0.6, single drops may be missed.",
      default: 0.5,
      min: 0.2,
      max: 1,
      soft: [0.25, 1],
      keepsBake: true,
    },
    volume: {
      kind: 'number',
      label: 'Volume',
      help: "The volume that the mesh encloses, as a multiple of the particles' volume. A higher value thickens sheets and threads.",
      default: 1,
      min: 0.5,
      max: 2,
      soft: [0.8, 1.5],
      keepsBake: true,
    },
  },
  evaluate(params, { simulation, only }, { nodeName }) {
    const { world, emission } = simulation.plan;
    const options = { ...params, spacing: world.spacing, restVolumes: restVolumesOf(emission) };
    const [name, materials] = [nodeName(), materialsOf(simulation, only)];
    const value: SurfaceMesher = {
      simulation,
      meshOf: (frame, signal) =>
        withNodeName(name, runInSlices(surfaceOf(particlesOf(frame, materials), options), signal)),
    };
    return { value, summary: `Around ${describeFilter(only)}` };
  },
});
