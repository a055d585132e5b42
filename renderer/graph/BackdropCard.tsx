import { type Node, type NodeProps, NodeResizer } from '@xyflow/react';
import type { ReactElement } from 'react';
import type { Backdrop } from '../../core/scene/document';
import { changeBackdrop } from '../actions/backdrops';

export type BackdropNode = Node<{ backdrop: Backdrop; index: number }, 'backdrop'>;

/** Only the title drags a backdrop, so that box selection still works over the nodes on it. */
export function BackdropCard({ data: { backdrop, index }, selected }: NodeProps<BackdropNode>): ReactElement {
  return (
    <div className="backdrop">
      <NodeResizer
        isVisible={selected}
        minWidth={120}
        minHeight={60}
        onResize={(_event, { x, y, width, height }) =>
          changeBackdrop('Resize', index, {
            position: [Math.round(x), Math.round(y)],
            size: [Math.round(width), Math.round(height)],
          })
        }
      />
      <header>{backdrop.title}</header>
      <p>{backdrop.note}</p>
    </div>
  );
}
