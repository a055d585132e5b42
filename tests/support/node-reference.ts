import { describeLimits, isAnimatable, type Param } from '../../core/graph/params';
import type { NodeDefinition } from '../../core/nodes/definition';
import { SOCKET_LABELS } from '../../core/nodes/sockets';

const WIRE_COUNTS = { one: '', optional: ' (optional)', many: ' (any number)' };

function parameterRow([name, param]: [string, Param]): string {
  const unit = 'unit' in param && param.unit && param.default !== 'auto' ? ` ${param.unit}` : '';
  const limits = describeLimits(param);
  const choices = param.kind === 'choice' && Object.keys(param.options).map((option) => `\`${option}\``);
  const about = [param.help, choices && `One of ${choices.join(', ')}.`, limits && `It must be ${limits}.`]
    .filter(Boolean)
    .join(' ');
  const initial = param.default === '' ? '' : `\`${[param.default].flat().join(', ')}\`${unit}`;
  return `| ${param.label}${isAnimatable(param) ? ' ◇' : ''} | \`${name}\` | ${initial} | ${about.replaceAll('|', '\\|')} |`;
}

function table(entries: [string, Param][]): string[] {
  const rows = entries.map(parameterRow);
  return rows.length > 0 ? [['| Parameter | Name | Default | |', '|---|---|---|---|', ...rows].join('\n')] : [];
}

function section({ label, type, help, keywords, inputs, output, params, variants, presets }: NodeDefinition): string[] {
  const taken = Object.entries(inputs).map(
    ([name, input]) => `${SOCKET_LABELS[input.type]} as \`${name}\`${WIRE_COUNTS[input.wires]}`,
  );
  const facts = [
    `Type \`${type}\`.`,
    taken.length > 0 && `Takes ${taken.join(', ')}.`,
    output && `Gives ${SOCKET_LABELS[output]}.`,
  ];
  const own = Object.entries(variants?.params ?? {});
  const common = Object.entries(params).filter(([name]) => !own.some(([, variant]) => name in variant));
  return [
    `### ${label}`,
    `${help} ${facts.filter(Boolean).join(' ')}`,
    ...(keywords ? [`Also found by searching for: ${keywords.join(', ')}.`] : []),
    ...(presets ? [`Presets: ${presets.map((preset) => preset.label).join(', ')}.`] : []),
    ...table(common),
    ...own.flatMap(([option, variant]) => [
      `With \`${variants.selector}\` set to \`${option}\`:`,
      ...table(Object.entries(variant)),
    ]),
  ];
}

/** The text of docs/nodes.md. */
export function nodeReference(definitions: readonly NodeDefinition[]): string {
  const categories = [...new Set(definitions.map(({ category }) => category))];
  const blocks = [
    '# Nodes',
    "Generated from the nodes' declarations by `npx vitest run node-reference -u`. Scene files and `--set` use the names\nin code type. ◇ marks what takes keyframes.",
    ...categories.flatMap((category) => [
      `## ${category}`,
      ...definitions.filter((definition) => definition.category === category).flatMap(section),
    ]),
  ];
  return `${blocks.join('\n\n')}\n`;
}
