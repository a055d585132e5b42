/** The sections that a node's declaration can ask for under its parameters. */
import { type ReactElement, useEffect, useState } from 'react';
import { definitionOf } from '../../core/nodes';
import type { InspectorExtra } from '../../core/nodes/definition';
import type { SceneNode } from '../../core/scene/document';
import { runExportNode } from '../actions/exports';
import { relink } from '../actions/imports';
import type { NodeStatus } from '../graph/status';
import { host } from '../platform';
import { attempt } from '../state/messages';
import { useWorkspace } from '../state/workspace';
import { Notices } from './Notices';

interface ExtraProps {
  node: SceneNode;
  state: NodeStatus['state'];
}

function Relink({ path }: { path: string }): ReactElement | null {
  const [isMissing, setMissing] = useState(false);
  useEffect(() => void host.assets.stamp(path).then((stamp) => setMissing(stamp === null)), [path]);
  if (!isMissing) return null;
  return (
    <button type="button" className="primary" onClick={() => attempt(() => relink(path))}>
      Relink…
    </button>
  );
}

function RelinkButtons({ node, state }: ExtraProps): ReactElement[] {
  if (state !== 'failed') return [];
  return Object.entries(definitionOf(node.type).params)
    .filter(([name, { kind }]) => kind === 'asset' && node.params[name])
    .map(([name]) => <Relink key={name} path={String(node.params[name])} />);
}

function ExportButton({ node, state }: ExtraProps): ReactElement {
  return (
    <button
      type="button"
      className="primary"
      disabled={state !== 'done'}
      onClick={() => attempt(() => runExportNode(node))}
    >
      Export now
    </button>
  );
}

function ContactSheetButton(): ReactElement {
  return (
    <button type="button" className="primary" onClick={() => useWorkspace.setState({ tab: 'wedge' })}>
      Show the contact sheet
    </button>
  );
}

const EXTRAS: Record<InspectorExtra, (props: ExtraProps) => ReactElement | ReactElement[] | null> = {
  bakeNotices: ({ node, state }) => (state === 'off' ? null : <Notices solver={node.name} />),
  exportButton: ExportButton,
  relinkButton: RelinkButtons,
  contactSheetButton: ContactSheetButton,
};

export function Extras(props: ExtraProps): ReactElement[] {
  const { extras = [] } = definitionOf(props.node.type).inspector ?? {};
  return extras.map((name) => {
    const Extra = EXTRAS[name];
    return <Extra key={name} {...props} />;
  });
}
