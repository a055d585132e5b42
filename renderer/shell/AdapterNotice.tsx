import { X } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { NO_ADAPTER_ADVICE, SOFTWARE_NOTICE } from '../../core/bake/adapter';
import { setParams } from '../../core/scene/edits';
import { type Draft, edit, useDocument } from '../state/document';
import { useSettings } from '../state/settings';
import { useSimulation } from '../state/simulation';
import { IconButton } from './IconButton';

export function AdapterNotice(): ReactElement | null {
  const adapter = useSimulation((state) => state.adapter);
  const draft = useDocument(({ draft, history }) =>
    history.scene.nodes.some(({ name, params }) => name === draft?.solver && params.spacing === draft.draftSpacing)
      ? draft
      : undefined,
  );
  const [dismissed, setDismissed] = useState<{ draft?: Draft }>();
  const showsSoftwareNotice = useSettings((state) => state.showsSoftwareNotice);
  // The notice reappears for each sample that opens at a draft spacing, even if it was dismissed before.
  const isDismissed = dismissed && (!draft || draft === dismissed.draft);
  if (
    isDismissed ||
    (adapter && !draft && !showsSoftwareNotice) ||
    adapter === undefined ||
    adapter?.software === false
  )
    return null;
  return (
    <aside className={`notice ${adapter ? 'warning' : 'error'}`} aria-label="Adapter">
      <p>
        {adapter ? SOFTWARE_NOTICE : NO_ADAPTER_ADVICE}
        {draft && ' To stay quick, this sample opened at a coarser draft spacing.'}
      </p>
      {draft && (
        <button
          type="button"
          onClick={() => edit('Set Spacing', (scene) => setParams(scene, draft.solver, { spacing: draft.fullSpacing }))}
        >
          Use full spacing
        </button>
      )}
      <IconButton
        icon={X}
        label="Dismiss"
        onClick={() => {
          setDismissed({ draft });
          if (adapter) useSettings.setState({ showsSoftwareNotice: false });
        }}
      />
    </aside>
  );
}
