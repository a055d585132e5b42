import { expect, test } from 'vitest';
import { GraphEvaluator } from '../../core/graph/evaluator';
import { InvalidSetting, type NodeRegistry, type NodeType } from '../../core/graph/node-type';
import { requireOutput } from '../../core/graph/results';
import type { Setup } from '../../core/graph/setup';

/** A calculator, which shares no node, socket or setting with Silt. */
const TYPES: Record<string, NodeType> = {
  number: {
    type: 'number',
    inputs: {},
    output: 'real',
    params: { value: { kind: 'number', label: 'Value', help: '', default: 0, soft: [0, 1] } },
    evaluate: ({ value }) => ({ value, summary: '' }),
  },
  scaled: {
    type: 'scaled',
    inputs: { term: { type: 'real', label: 'Term', wires: 'one' } },
    output: 'real',
    params: {},
    check: (_node, { nodes }) => (nodes.length > 2 ? 'It allows only one number.' : undefined),
    evaluate: (_params, { term }, { setting }) => ({ value: Number(term) * setting('factor'), summary: '' }),
  },
};

const SETUP: Setup = {
  timeline: { fps: 24, startFrame: 1, endFrame: 2 },
  nodes: [
    { name: 'a', type: 'number', position: [0, 0], params: { value: 3 } },
    { name: 'b', type: 'scaled', position: [0, 0], params: {} },
  ],
  wires: [{ from: 'a', to: 'b', input: 'term' }],
};

function calculator(settings: ReturnType<NodeRegistry['settingsOf']>) {
  const registry = { typeOf: ({ type }) => TYPES[type], socketLabels: { real: 'Real' }, settingsOf: () => settings };
  return new GraphEvaluator(registry, { stamp: async () => null, read: async () => new Uint8Array() });
}

test('it evaluates the node types that it is given, and again only those that read a changed setting', async () => {
  const settings: Record<string, number | InvalidSetting> = { factor: 2 };
  const evaluator = calculator(settings);
  expect(requireOutput(await evaluator.evaluate(SETUP), 'b')).toEqual({ socket: 'real', value: 6 });
  settings.factor = 5;
  const again = await evaluator.evaluate(SETUP);
  expect([again.evaluated, requireOutput(again, 'b').value]).toEqual([['b'], 15]);
  settings.factor = new InvalidSetting('a');
  expect((await evaluator.evaluate(SETUP)).results.get('b')).toEqual({ state: 'blocked', cause: 'a' });
});

test("a node's own check is run even when its result is remembered", async () => {
  const evaluator = calculator({ factor: 2 });
  await evaluator.evaluate(SETUP);
  const { results } = await evaluator.evaluate({ ...SETUP, nodes: [...SETUP.nodes, { ...SETUP.nodes[0], name: 'c' }] });
  expect(results.get('b')).toEqual({ state: 'failed', message: 'It allows only one number.' });
});

test("a missing wire is reported with the registry's label for the socket", async () => {
  const evaluation = await calculator({ factor: 2 }).evaluate({ ...SETUP, wires: [] });
  expect(() => requireOutput(evaluation, 'b')).toThrow('Node "b": Nothing is wired into its Real input.');
});
