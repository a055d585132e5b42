import type { Param, ParamValue } from '../../core/graph/params';
import { paramsOf } from '../../core/nodes';
import { findNode } from '../../core/scene/document';
import type { Change, Variant } from '../../core/wedge/variants';
import { fileNameOf } from '../../core/wording';
import { formatNumber } from '../shell/numbers';

/** Describes a variant with the inspector's labels and units. `Variant.label` uses the command line's names instead. */
export function titleOf({ scene, changes }: Variant): string {
  const paramOf = ({ node, param }: Change): Param => paramsOf(findNode(scene, node))[param];
  const phrases = changes.map((change) => {
    const param = paramOf(change);
    const isShared = changes.some((other) => other !== change && paramOf(other).label === param.label);
    return `${isShared ? `${change.node}: ` : ''}${param.label} ${worded(param, change.value)}`;
  });
  return phrases.join(' · ');
}

function worded(param: Param, value: ParamValue): string {
  if (param.kind === 'choice') return param.options[String(value)];
  if (param.kind === 'asset') return fileNameOf(String(value));
  if (param.kind === 'toggle') return value ? 'on' : 'off';
  if (typeof value === 'string') return value;
  const unit = ('unit' in param && param.unit) || '';
  return `${[value].flat().map(Number).map(formatNumber).join(', ')}${unit === '°' ? '' : ' '}${unit}`.trim();
}
