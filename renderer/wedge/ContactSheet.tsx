import { Plus } from 'lucide-react';
import { type ReactElement, useMemo } from 'react';
import { messageOf } from '../../core/errors';
import { definitionOf } from '../../core/nodes';
import { wedgeRecipe } from '../../core/nodes/recipes';
import { firstSweepOf } from '../../core/nodes/wedge/first-sweep';
import { frameCountOf, type Scene } from '../../core/scene/document';
import { applyChanges, type Variant, variantsOf } from '../../core/wedge/variants';
import { counted } from '../../core/wording';
import { createNode } from '../actions/nodes';
import { adopt, bakeVariants } from '../actions/wedge';
import { selectedName, useDocument, useScene } from '../state/document';
import { attempt } from '../state/messages';
import { usePlayback, useSimulation } from '../state/simulation';
import { titleOf } from './title';
import { usePreviews } from './usePreviews';

function Sheet({ variants }: { variants: Variant[] }): ReactElement {
  const scene = useScene();
  // On the first frame they all look alike.
  const index = usePlayback((state) => state.index) || frameCountOf(scene.timeline) - 1;
  const isBusy = useSimulation(({ job }) => job?.kind === 'wedge');
  const previews = usePreviews(variants, index);
  return (
    <section className="sheet" aria-label="Contact sheet">
      <header>
        <p>
          {counted(variants.length, 'variant')} at frame {scene.timeline.startFrame + index}. Click one to adopt it.
        </p>
        <button
          type="button"
          className="primary"
          disabled={isBusy}
          onClick={() => attempt(() => bakeVariants(variants))}
        >
          Bake variants
        </button>
      </header>
      <ul>
        {variants.map((variant, k) => (
          <li key={variant.index}>
            <button
              type="button"
              className="variant"
              title={titleOf(variant)}
              aria-pressed={applyChanges(scene, variant.changes) === scene}
              onClick={() => adopt(variant)}
            >
              <span>{titleOf(variant)}</span>
              {previews[k] ? <img src={previews[k].image} alt="" /> : <i />}
              {previews[k]?.caveat && <small className="caption caveat">{previews[k].caveat}</small>}
            </button>
          </li>
        ))}
      </ul>
    </section>
  );
}

/** It sweeps the selected node, or else the first that suggests a parameter to sweep. */
function addWedge(scene: Scene): void {
  const selected = scene.nodes.find(({ name }) => name === selectedName(useDocument.getState()));
  const target = selected ?? scene.nodes.find(({ type }) => definitionOf(type).sweepFirst);
  createNode(wedgeRecipe().type, scene.nodes.at(-1)?.position ?? [0, 0], { params: target && firstSweepOf(target) });
}

export function ContactSheet(): ReactElement {
  const scene = useScene();
  const variants = useMemo(() => {
    try {
      return variantsOf(scene);
    } catch (error) {
      return messageOf(error);
    }
  }, [scene]);
  if (typeof variants !== 'string' && variants.length > 0) return <Sheet variants={variants} />;
  return (
    <section className="empty" aria-label="Contact sheet">
      <h2>No variants yet</h2>
      <p>
        {typeof variants === 'string'
          ? variants
          : 'A Wedge node sweeps a value, so that you can pick the best result by eye.'}
      </p>
      <button type="button" onClick={() => addWedge(scene)}>
        <Plus size={14} aria-hidden /> Add a Wedge
      </button>
    </section>
  );
}
