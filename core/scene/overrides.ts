import { SiltError } from '../errors';
import { definitionOf } from '../nodes';
import { findNode, type Scene } from './document';
import { overwriteParams } from './keying';

/** Applies `NODE.PARAM=VALUE`, where VALUE is JSON or a bare word. `locateAsset` resolves a path to a file to read. */
export function applyOverride(scene: Scene, assignment: string, locateAsset: (path: string) => string): Scene {
  // A name may itself hold "." or "=", so try each place where the assignment could split.
  const splits = [...assignment.matchAll(/\.(\w+)=/g)].map((match) => ({
    name: assignment.slice(0, match.index),
    param: match[1],
    text: assignment.slice(match.index + match[0].length),
  }));
  if (splits.length === 0) throw new SiltError(`${JSON.stringify(assignment)} is not of the form NODE.PARAM=VALUE.`);
  const { name, param, text } =
    splits.find((split) => scene.nodes.some((node) => node.name === split.name)) ?? splits[0];
  const value = parseValue(text);
  const isAsset = definitionOf(findNode(scene, name).type).params[param]?.kind === 'asset';
  return overwriteParams(scene, name, { [param]: isAsset && typeof value === 'string' ? locateAsset(value) : value });
}

function parseValue(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    // JSON refuses ".5" and "5.", which people type.
    return /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text) ? Number(text) : text;
  }
}
