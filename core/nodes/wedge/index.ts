import type { Param, ParamValues } from '../../graph/params';
import { counted } from '../../wording';
import { defineNode } from '../definition';
import { lengthOf, MAX_VARIANTS } from './sweep';
import { wedgeProblem } from './target';

const isNumeric = ({ mode }: ParamValues): boolean => mode !== 'list';

function end(label: string, help: string, initial: number): Param & { kind: 'number' } {
  return {
    kind: 'number',
    label,
    help,
    default: initial,
    min: -1e15,
    max: 1e15,
    soft: [0, 100],
    appliesWhen: isNumeric,
  };
}

export const wedgeNode = defineNode({
  type: 'wedge',
  label: 'Wedge',
  keywords: ['Wedge TOP', 'Parameter Sweep', 'Variations', 'Contact Sheet'],
  category: 'Output',
  help: 'Makes variants of the scene by sweeping one parameter. Several Wedge nodes give every combination.',
  inputs: {},
  output: null,
  params: {
    node: { kind: 'text', label: 'Node', help: 'The name of the node to vary.', default: '', namesNode: true },
    parameter: { kind: 'text', label: 'Parameter', help: 'Which of its parameters to vary.', default: '' },
    component: {
      kind: 'choice',
      label: 'Component',
      help: 'Which part of a vector to vary. Other parameters ignore it.',
      default: 'all',
      options: { all: 'All', x: 'X', y: 'Y', z: 'Z' },
    },
    mode: {
      kind: 'choice',
      label: 'Sweep',
      help: 'Takes the values from a list, in even steps, or at random.',
      default: 'range',
      options: { list: 'List', range: 'Range', random: 'Random' },
    },
    values: {
      kind: 'text',
      label: 'Values',
      help: 'The values to try, with commas between them, as in 20, 30, 45. A vector is written [0, 1, 0].',
      default: '',
      appliesWhen: ({ mode }) => mode === 'list',
    },
    from: end('From', "The first value, in the parameter's own unit.", 0),
    to: end('To', "The last value, in the parameter's own unit.", 1),
    count: {
      kind: 'number',
      label: 'Count',
      help: 'How many values to take.',
      default: 3,
      integer: true,
      min: 1,
      max: MAX_VARIANTS,
      soft: [2, 12],
      appliesWhen: isNumeric,
    },
    logarithmic: {
      kind: 'toggle',
      label: 'Logarithmic',
      help: 'Spaces the values by equal ratios, as in 10, 100, 1000. This suits a stiffness or a viscosity.',
      default: false,
      appliesWhen: isNumeric,
    },
    seed: {
      kind: 'number',
      label: 'Seed',
      help: 'Each seed gives different random values. Raising the count adds values and keeps the earlier ones.',
      default: 1,
      integer: true,
      min: 0,
      max: 2 ** 32 - 1,
      soft: [1, 100],
      appliesWhen: ({ mode }) => mode === 'random',
    },
    together: {
      kind: 'toggle',
      label: 'Vary together',
      help: 'Pairs values up instead of making every combination: all the Wedge nodes that have this on take their first value in one variant, their second in the next, and so on.',
      default: false,
    },
  },
  inspector: { form: 'sweep', extras: ['contactSheetButton'] },
  check: wedgeProblem,
  evaluate: (sweep, _inputs, { labelOf }) => ({
    value: null,
    summary: `${counted(lengthOf(sweep), 'value')} of ${labelOf(String(sweep.node), String(sweep.parameter))}`,
  }),
});
