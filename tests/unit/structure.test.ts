import { describe, expect, test } from 'vitest';
import layers from '../../layers.json';
import { layerProblems } from '../../scripts/structure/layers.mjs';
import { nodeTypeProblems } from '../../scripts/structure/node-types.mjs';
import { parseSource } from '../../scripts/structure/sources.mjs';
import { typeNameProblems } from '../../scripts/structure/type-names.mjs';

const sourcesOf = (files: Record<string, string>) =>
  Object.entries(files).map(([path, text]) => parseSource(path, text));

describe('the check of layers', () => {
  test.each([
    ['core/geometry/a.ts', "import { x } from '../formats/text';", 'core/formats comes after it'],
    ['core/geometry/a.ts', "import type { X } from '../formats/text';", 'core/formats comes after it'],
    ['core/geometry/a.ts', "type X = import('../formats/text').X;", 'core/formats comes after it'],
    ['core/geometry/a.ts', "export * from '../sampling';", 'core/sampling comes after it'],
    ['core/formats/mesh/a.ts', "export { x } from '../../bake/cache';", 'core/bake comes after it'],
    ['core/errors.ts', "const x = import('./scene/file');", 'core/scene comes after it'],
    ['core/graph/a.ts', "import type { X } from '../simulation/plan';", 'core/graph may import only'],
    ['core/fields/a.ts', '', 'core/fields has no place in layers.json'],
    ['kernels/a.ts', "import { x } from '../core/errors';", 'kernels may import no other folder'],
    ['renderer/a.tsx', "import { x } from '../kernels/world';", 'renderer may import only core'],
    ['core/bake/a.ts', "import { x } from '../../main/disk/read';", 'core may import only kernels'],
    ['preload/a.ts', "import type { X } from '../core/host/contract';", 'preload may import only core/host/bridge'],
  ])('refuses %s: %s', (path, text, problem) => {
    expect(layerProblems(sourcesOf({ [path]: text }), layers)).toEqual([expect.stringContaining(problem)]);
  });

  test('allows imports from the same layer, from lower ones and from packages', () => {
    const text = ['./b', '..', '../../geometry/mesh', '../../errors', '../../../kernels/world', 'three']
      .map((path) => `import '${path}';`)
      .join('\n');
    expect(layerProblems(sourcesOf({ 'core/nodes/wedge/a.ts': text }), layers)).toEqual([]);
  });
});

describe('the check of node types', () => {
  const problemsOf = (path: string, text: string): string[] =>
    nodeTypeProblems(
      sourcesOf({
        'core/nodes/lift.ts':
          "export const liftNode = defineNode({ type: 'lift' }), dropNode = defineNode({ type: 'drop' });",
        'core/nodes/index.ts': 'export function definitionOf(type: string) {}',
        [path]: text,
      }),
    );

  test.each([
    "node.type === 'lift'",
    "'lift' !== type",
    "switch (node.type) { case 'lift': }",
    "addNode(scene, { type: 'lift' })",
    "definitionOf('lift')",
    "const SHOWN = ['lift', 'drop'];",
    "import { liftNode } from '../core/nodes/lift';",
  ])('refuses %s outside core/nodes', (text) => {
    expect(problemsOf('renderer/a.ts', text)[0]).toMatch(/^renderer\/a\.ts:1: only core\/nodes may name/);
    expect(problemsOf('core/nodes/a.ts', text)).toEqual([]);
  });

  test('allows the same word where it is not a type', () => {
    expect(problemsOf('renderer/a.ts', "job.kind === 'lift'; program.command('lift');")).toEqual([]);
  });
});

test('the check of type names reports both places, whatever their kind and whether they are exported', () => {
  const sources = sourcesOf({
    'core/a.ts': 'export interface Body {}\ntype Other = 1;',
    'renderer/b.tsx': 'const Other = 1;\nclass Body {}',
  });
  expect(typeNameProblems(sources)).toEqual(['core/a.ts:1: the type name Body is also used at renderer/b.tsx:2.']);
});
