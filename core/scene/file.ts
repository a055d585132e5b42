import { z } from 'zod';
import { EASES } from '../animation/keys';
import { messageOf, SiltError } from '../errors';
import { headerOf, parseVersioned, versionOf } from '../formats/versioned';
import { activeParams } from '../graph/param-variants';
import type { ParamValues } from '../graph/params';
import { definitionOf, NODE_DEFINITIONS } from '../nodes';
import { EMPTY_SCENE, type Scene, type SceneNode, type Setup } from './document';
import { addNode, connect, referencesOf, setBypassed, setKeys, setTimeline } from './edits';
import { SCENE_MIGRATIONS } from './migrations';
import { MAX_TAKES } from './takes';

const keySchema = z.strictObject({
  frame: z.number(),
  value: z.union([z.number(), z.tuple([z.number(), z.number(), z.number()])]),
  ease: z.enum(EASES).default('smooth'),
});

const pair = z.tuple([z.number(), z.number()]);

// Strict, so that a misspelt key is reported instead of being lost at the next save.
const setupSchema = z.strictObject({
  timeline: z.strictObject({ fps: z.number(), startFrame: z.number(), endFrame: z.number() }).partial().default({}),
  nodes: z
    .array(
      z.strictObject({
        name: z.string(),
        type: z.string(),
        position: pair.default([0, 0]),
        bypassed: z.boolean().default(false),
        params: z.record(z.string(), z.unknown()).default({}),
        keys: z.record(z.string(), z.array(keySchema)).default({}),
      }),
    )
    .max(2000),
  wires: z.array(z.strictObject({ from: z.string(), to: z.string(), input: z.string() })).max(4000),
});

const sceneSchema = z.strictObject({
  ...setupSchema.shape,
  backdrops: z
    .array(z.strictObject({ title: z.string().default(''), note: z.string().default(''), position: pair, size: pair }))
    .max(2000)
    .default([]),
  takes: z
    .array(z.strictObject({ id: z.uuid(), name: z.string(), ...setupSchema.shape }))
    .max(MAX_TAKES)
    .default([]),
});

const FORMAT = { kind: 'scene', migrations: SCENE_MIGRATIONS, schema: sceneSchema };

export const SCENE_VERSION = versionOf(FORMAT);

/** Reads a scene file's text. Parameters that it leaves out take their defaults. */
export function parseScene(fileName: string, text: string): Scene {
  try {
    return buildScene(parseVersioned(FORMAT, text));
  } catch (error) {
    throw new SiltError(`${fileName}: ${messageOf(error)}`);
  }
}

function buildScene({ backdrops, takes, ...own }: z.infer<typeof sceneSchema>): Scene {
  const kept = takes.map(({ id, name, ...setup }) => ({ id, name, ...buildSetup(setup) }));
  return {
    ...buildSetup(own),
    ...(backdrops.length > 0 && { backdrops }),
    ...(kept.length > 0 && { takes: kept }),
  };
}

/** Going through the edits holds a file to the same rules as the editor. */
function buildSetup({ timeline, nodes, wires }: z.infer<typeof setupSchema>): Setup {
  let scene = setTimeline(EMPTY_SCENE, timeline);
  for (const node of nodes) {
    if (!NODE_DEFINITIONS.some(({ type }) => type === node.type)) {
      throw new SiltError(`Node ${JSON.stringify(node.name)} has the unknown type ${JSON.stringify(node.type)}.`);
    }
    scene = setBypassed(addNode(scene, node), node.name, node.bypassed);
    for (const [param, keys] of Object.entries(node.keys)) scene = setKeys(scene, node.name, param, keys);
  }
  for (const wire of wires) {
    const lost = [wire.from, wire.to].find((end) => !nodes.some(({ name }) => name === end));
    if (lost !== undefined)
      throw new SiltError(`A wire leads nowhere, as there is no node named ${JSON.stringify(lost)}.`);
    const wired = connect(scene, wire);
    if (wired !== scene && wired.wires.length === scene.wires.length) {
      throw new SiltError(`Node ${JSON.stringify(wire.to)} has two wires into ${wire.input}, which takes one.`);
    }
    scene = wired;
  }
  return scene;
}

/** The values of a Material's other models are left out, unless a wedge varies the node and so may bring them into use. */
function storedParams({ name, type, params }: SceneNode, wedged: Set<string>): ParamValues {
  const active = Object.keys(activeParams(definitionOf(type), params));
  const names = wedged.has(name) ? [...active, ...Object.keys(params).sort()] : active;
  return Object.fromEntries(names.map((param) => [param, params[param]]));
}

function fileFormOf({ timeline: { fps, startFrame, endFrame }, nodes, wires }: Setup): object {
  const wedged = new Set(nodes.flatMap(referencesOf).map(([, target]) => target));
  return {
    timeline: { fps, startFrame, endFrame },
    nodes: nodes.map((node) => {
      const { name, type, position, bypassed, keys } = node;
      return { name, type, position, bypassed, params: storedParams(node, wedged), keys };
    }),
    wires: wires.map(({ from, to, input }) => ({ from, to, input })),
  };
}

/** Readable JSON in a stable order. Every parameter in use is written, so that later defaults cannot change the scene. */
export function serializeScene(scene: Scene): string {
  const { backdrops = [], takes = [] } = scene;
  const file = {
    ...headerOf(FORMAT),
    ...fileFormOf(scene),
    ...(backdrops.length > 0 && {
      backdrops: backdrops.map(({ title, note, position, size }) => ({ title, note, position, size })),
    }),
    ...(takes.length > 0 && { takes: takes.map((take) => ({ id: take.id, name: take.name, ...fileFormOf(take) })) }),
  };
  // Strings hold no raw line breaks, so this matches only real arrays of numbers.
  const numberArray = /\[\n[-+\d.e,\s]+\]/g;
  const onOneLine = (array: string): string => JSON.stringify(JSON.parse(array)).replaceAll(',', ', ');
  return `${JSON.stringify(file, null, 2).replace(numberArray, onOneLine)}\n`;
}
