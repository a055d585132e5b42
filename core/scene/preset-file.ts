/** The file that holds one of the user's own presets. */
import { z } from 'zod';
import { messageOf, SiltError } from '../errors';
import { headerOf, parseVersioned, versionOf } from '../formats/versioned';
import { type ParamValues, valuesProblem } from '../graph/params';
import { NODE_DEFINITIONS } from '../nodes';
import type { NodePreset } from '../nodes/definition';
import { PRESET_MIGRATIONS } from './migrations';

export interface PresetFile extends NodePreset {
  /** Of the node that it is for. */
  type: string;
}

const FORMAT = {
  kind: 'preset',
  migrations: PRESET_MIGRATIONS,
  // Strict, so that a misspelt key is reported instead of being lost when the preset is replaced.
  schema: z.strictObject({
    type: z.string(),
    label: z.string().regex(/\S/, 'It is blank'),
    values: z.record(z.string(), z.unknown()),
  }),
};

export const PRESET_VERSION = versionOf(FORMAT);

export function parsePreset(fileName: string, text: string): PresetFile {
  try {
    const { type, label, values } = parseVersioned(FORMAT, text);
    const definition = NODE_DEFINITIONS.find((one) => one.type === type);
    if (!definition?.presets) throw new SiltError(`No node of the type ${JSON.stringify(type)} takes presets.`);
    const problem = valuesProblem(definition.params, values);
    if (problem) throw new SiltError(`It does not suit a ${definition.label} node, as ${problem}.`);
    return { type, label, values: values as ParamValues };
  } catch (error) {
    throw new SiltError(`${fileName}: ${messageOf(error)}`);
  }
}

export function serializePreset({ type, label, values }: PresetFile): string {
  return `${JSON.stringify({ ...headerOf(FORMAT), type, label, values }, null, 2)}\n`;
}
