import fc from 'fast-check';
import { expect, test } from 'vitest';
import { EASES } from '../../core/animation/keys';
import { SiltError } from '../../core/errors';
import { activeParams } from '../../core/graph/param-variants';
import { isAnimatable, type Param } from '../../core/graph/params';
import { definitionOf, NODE_DEFINITIONS } from '../../core/nodes';
import { EMPTY_SCENE, type Scene } from '../../core/scene/document';
import * as edits from '../../core/scene/edits';
import { parseScene, serializeScene } from '../../core/scene/file';
import { record, redo, startHistory, undo } from '../../core/scene/history';
import { wireProblem } from '../../core/scene/wiring';
import { sampleScene } from '../support/scenes';

const SEEDED = { seed: 7, numRuns: 100 };

// JSON has no negative zero.
const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
const text = fc.oneof(
  fc.string({ unit: 'binary' }),
  fc.constantFrom('__proto__', 'constructor', '"\\', '[\n1,\n2\n]', '$&', '</script>', 'песок', '\ud800'),
);

/** Random values for an edit, which uses whichever of them apply to the scene that it is given. */
const step = fc.record({
  kind: fc.constantFrom(
    'add',
    'add',
    'remove',
    'move',
    'rename',
    'set',
    'set',
    'key',
    'key',
    'wire',
    'wire',
    'cut',
    'time',
  ),
  picks: fc.tuple(fc.nat(), fc.nat(), fc.nat()),
  numbers: fc.tuple(number, number, number),
  text,
});
type Step = typeof step extends fc.Arbitrary<infer Value> ? Value : never;

const pick = <Item>(items: readonly Item[], index: number) => items[index % items.length];

function valueFor(param: Param, { picks, numbers, text }: Step) {
  if (param.kind === 'choice') return pick(Object.keys(param.options), picks[2]);
  if (param.kind === 'color') return `#${(picks[2] % 2 ** 24).toString(16).padStart(6, '0')}`;
  if (param.kind === 'numberOrAuto') return pick(['auto', numbers[0]], picks[2]);
  return { number: numbers[0], vector: numbers, toggle: picks[2] % 2 === 0 }[param.kind] ?? text;
}

function edit(scene: Scene, made: Step): Scene {
  const { kind, picks, numbers, text } = made;
  const position = [numbers[0], numbers[1]] as const;
  const node = pick(scene.nodes, picks[0]);
  if (kind === 'add' || !node)
    return edits.addNode(scene, { name: text, type: pick(NODE_DEFINITIONS, picks[1]).type, position });
  const { name } = node;
  const { params, inputs } = definitionOf(node.type);
  const suited = Object.entries(params).filter(([, declared]) => kind !== 'key' || isAnimatable(declared));
  const [param, declared] = pick(suited, picks[1]) ?? [];
  const wires = Object.keys(inputs)
    .flatMap((input) => scene.nodes.map((from) => ({ from: from.name, to: name, input })))
    .filter((wire) => kind === 'wire' && !wireProblem(scene, wire));
  if (kind === 'remove') return edits.removeNodes(scene, [name]);
  if (kind === 'move') return edits.moveNode(scene, name, position);
  if (kind === 'rename') return edits.renameNode(scene, name, text);
  if (kind === 'set' && param) return edits.setParams(scene, name, { [param]: valueFor(declared, made) });
  if (kind === 'key' && param) {
    const key = { frame: picks[2] % 50, value: valueFor(declared, made), ease: pick(EASES, picks[2]) };
    return edits.setKeys(scene, name, param, [...(node.keys?.[param] ?? []), key]);
  }
  if (wires.length > 0) return edits.connect(scene, pick(wires, picks[1]));
  if (kind === 'cut' && scene.wires.length > 0) return edits.disconnect(scene, pick(scene.wires, picks[1]));
  return edits.setTimeline(scene, { fps: 1 + (picks[0] % 12_000) / 100, endFrame: picks[1] % 2000 });
}

function attempt(scene: Scene, made: Step): Scene {
  try {
    return edit(scene, made);
  } catch (error) {
    if (error instanceof SiltError) return scene;
    throw error;
  }
}

const starts = fc.constantFrom(EMPTY_SCENE, sampleScene('sand-pour'), sampleScene('press'));
const steps = fc.array(step, { maxLength: 40, size: 'max' });
const files = fc.tuple(starts, steps).map(([start, made]) => serializeScene(made.reduce(attempt, start)));

/** A file need not hold what a Material keeps for its other models. */
const withoutUnusedValues = (scene: Scene): Scene => ({
  ...scene,
  nodes: scene.nodes.map((node) => {
    const names = Object.keys(activeParams(definitionOf(node.type), node.params));
    return { ...node, params: Object.fromEntries(names.map((name) => [name, node.params[name]])) };
  }),
});

test('any scene that edits can make is saved and opened unchanged', () => {
  fc.assert(
    fc.property(starts, steps, (start, made) => {
      const scene = made.reduce(attempt, start);
      const saved = serializeScene(scene);
      const opened = parseScene('a.silt', saved);
      expect(withoutUnusedValues(opened)).toEqual(withoutUnusedValues(scene));
      expect(serializeScene(opened)).toBe(saved);
    }),
    SEEDED,
  );
});

test('undo and redo, mixed with any edits, walk through exactly the scenes that there were', () => {
  const actions = fc.array(fc.oneof(step, step, fc.constantFrom('undo', 'undo', 'redo')), {
    maxLength: 40,
    size: 'max',
  });
  fc.assert(
    fc.property(starts, actions, (start, made) => {
      let history = startHistory(start);
      // As text, which an edit that changed a scene in place could not reach.
      let expected = [serializeScene(start)];
      let place = 0;
      for (const action of made) {
        if (action === 'undo') [history, place] = [undo(history), Math.max(place - 1, 0)];
        else if (action === 'redo') [history, place] = [redo(history), Math.min(place + 1, expected.length - 1)];
        else {
          const scene = attempt(history.scene, action);
          if (scene !== history.scene) expected = [...expected.slice(0, ++place), serializeScene(scene)];
          history = record(history, action.kind, scene);
        }
        expect(serializeScene(history.scene)).toBe(expected[place]);
      }
      expect([history.past.length, history.future.length]).toEqual([place, expected.length - 1 - place]);
    }),
    SEEDED,
  );
});

/** The parser wraps every exception, so a bug in it can be recognised only by the JavaScript engine's wording. */
const ENGINE_WORDING =
  /Cannot (read|set|convert|destructure)|is not (a function|iterable)|call stack|Invalid (array|string) length/;

function expectSceneOrSentence(file: string) {
  let scene: Scene;
  try {
    scene = parseScene('a.silt', file);
  } catch (error) {
    expect(error).toBeInstanceOf(SiltError);
    expect(error.message).toMatch(/^a\.silt: .*\.$/s);
    expect(error.message).not.toMatch(ENGINE_WORDING);
    return;
  }
  const saved = serializeScene(scene);
  expect(serializeScene(parseScene('a.silt', saved))).toBe(saved);
}

test('a scene that is cut short anywhere is refused', () => {
  fc.assert(
    fc.property(files, fc.nat(), (file, cut) => {
      const cutShort = file.slice(0, cut % file.trimEnd().length);
      expect(() => parseScene('a.silt', cutShort)).toThrow(/^a\.silt: The file is (empty|not valid JSON)/);
    }),
    SEEDED,
  );
});

test('a scene with letters changed opens whole or is refused in a sentence', () => {
  const splices = fc.array(fc.tuple(fc.nat(), fc.nat(3), fc.string({ maxLength: 2 })), { minLength: 1, maxLength: 3 });
  fc.assert(
    fc.property(files, fc.array(splices, { minLength: 5 }), (file, variants) => {
      for (const variant of variants) {
        const letters = [...file];
        for (const [at, length, inserted] of variant) letters.splice(at % letters.length, length, inserted);
        expectSceneOrSentence(letters.join(''));
      }
    }),
    SEEDED,
  );
});

function placesIn(value: unknown): [object, string][] {
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([name, member]) => [[value, name] as [object, string], ...placesIn(member)]);
}

test('a scene with any value replaced, removed or added opens whole or is refused in a sentence', () => {
  const change = fc.tuple(
    fc.nat(),
    fc.oneof(fc.jsonValue({ maxDepth: 2 }), text, fc.constant(undefined)),
    fc.option(text, { freq: 2 }),
  );
  fc.assert(
    fc.property(files, fc.array(change, { minLength: 10 }), (file, changes) => {
      for (const [at, value, newName] of changes) {
        const json = JSON.parse(file);
        const [parent, name] = pick(placesIn(json), at);
        // Assigning to "__proto__" would add no member.
        const target = Array.isArray(parent) ? name : (newName ?? name);
        Object.defineProperty(parent, target, { value, enumerable: true, configurable: true });
        expectSceneOrSentence(JSON.stringify(json));
      }
      expect(Object.keys(Object.prototype)).toEqual([]);
    }),
    SEEDED,
  );
});
