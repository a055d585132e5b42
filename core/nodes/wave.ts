import { derive, TIME } from '../animation/track';
import { STILL, shapeOfParts } from '../geometry/shape';
import { subdivide } from '../geometry/subdivide';
import { animatable } from '../graph/params';
import { runInSlices } from '../work';
import { defineNode } from './definition';
import { lengthParam, placeParam, shapeOutput } from './shared';

const EDGES_PER_WAVE = 8;

export const waveNode = defineNode({
  type: 'wave',
  label: 'Wave',
  keywords: ['Ripple', 'Displace', 'Deformer'],
  category: 'Geometry',
  help: 'Deforms a mesh, as it is on the first frame, with a wave that travels along X.',
  inputs: { mesh: { type: 'mesh', label: 'Mesh', wires: 'one' } },
  output: 'mesh',
  params: {
    amplitude: animatable(placeParam('Amplitude', 'How far a crest moves the surface, and which way.', [0, 0.05, 0])),
    wavelength: lengthParam(
      'Wavelength',
      'The distance from one crest to the next. Edges longer than an eighth of it are split.',
      0.5,
    ),
    frequency: {
      kind: 'number',
      label: 'Frequency',
      help: 'How many crests pass a point each second. A negative value reverses the direction of travel.',
      unit: 'Hz',
      default: 1,
      min: -100,
      max: 100,
      soft: [-4, 4],
    },
  },
  async evaluate({ wavelength, frequency }, { mesh: shape }, { overTime, signal }) {
    const mesh = await runInSlices(subdivide(shape.mesh, wavelength / EDGES_PER_WAVE), signal);
    const rest = mesh.positions;
    const amplitudes = overTime(({ amplitude }) => amplitude);
    const positions = derive(['wave', rest, wavelength, frequency], [TIME, amplitudes], (time) => {
      const amplitude = amplitudes.at(time);
      return rest.map((value, i) => {
        const phase = rest[i - (i % 3)] / wavelength - frequency * time;
        return value + amplitude[i % 3] * Math.sin(2 * Math.PI * phase);
      });
    });
    const isImported = shape.parts.some((part) => part.isImported);
    return shapeOutput(shapeOfParts([{ ...mesh, positions, restPositions: rest, pose: STILL, isImported }]));
  },
});
