import { Handle, type Node, type NodeProps, Position } from '@xyflow/react';
import { Diamond, Info, TriangleAlert } from 'lucide-react';
import type { CSSProperties, ReactElement } from 'react';
import { textWithAdvice } from '../../core/bake/notices';
import { definitionOf } from '../../core/nodes';
import { isSolver } from '../../core/nodes/roles';
import { SOCKET_LABELS } from '../../core/nodes/sockets';
import type { SceneNode } from '../../core/scene/document';
import { inBrief, useNotices } from '../state/notices';
import { SOCKET_COLORS } from './colors';
import { useNodeStatus } from './status';

const NUMBER_BEFORE_UNIT = /(\d) (?=(m|kg|s)\b)/g;

export type CardNode = Node<{ node: SceneNode }, 'card'>;

function BakeNotices(): ReactElement[] {
  return useNotices().map((notice) => (
    <p key={notice.kind} className={notice.isWarning ? 'card-warning' : 'card-status'} title={textWithAdvice(notice)}>
      {notice.isWarning ? <TriangleAlert size={12} aria-label="Warning" /> : <Info size={12} aria-hidden />}{' '}
      {inBrief(notice)}
    </p>
  ));
}

export function NodeCard({ data: { node } }: NodeProps<CardNode>): ReactElement {
  const { label, inputs, output } = definitionOf(node.type);
  const { state, text, warnings } = useNodeStatus(node);
  const sockets = Object.entries(inputs).map(([name, input]) => ({
    name,
    label: input.label,
    handle: (
      <Handle
        id={name}
        type="target"
        position={Position.Left}
        className={input.wires}
        title={`${input.label}: takes ${SOCKET_LABELS[input.type]}`}
        style={{ background: SOCKET_COLORS[input.type] }}
      />
    ),
  }));
  const isNamedByType = node.name.toLowerCase().includes(node.type.toLowerCase());
  return (
    <div className={`card ${state}`} style={{ '--tint': SOCKET_COLORS[output ?? 'simulation'] } as CSSProperties}>
      <header>
        {sockets.length === 1 && sockets[0].handle}
        <strong title={node.name}>{node.name}</strong>
        {node.keys && <Diamond className="keyed" size={10} aria-label="Has keys" />}
        {!isNamedByType && <span>{label}</span>}
        {output && (
          <Handle
            type="source"
            position={Position.Right}
            title={SOCKET_LABELS[output]}
            style={{ background: SOCKET_COLORS[output] }}
          />
        )}
      </header>
      {sockets.length > 1 &&
        sockets.map((socket) => (
          <div key={socket.name} className="socket-row">
            {socket.handle}
            {socket.label}
          </div>
        ))}
      <p className="card-status" title={text}>
        {text.replace(NUMBER_BEFORE_UNIT, '$1\u00a0')}
      </p>
      {warnings.map((warning) => (
        <p key={warning} className="card-warning" title={warning}>
          <TriangleAlert size={12} aria-label="Warning" /> {warning}
        </p>
      ))}
      {isSolver(node) && state !== 'off' && <BakeNotices />}
    </div>
  );
}
