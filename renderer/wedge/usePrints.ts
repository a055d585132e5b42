import { useEffect, useState } from 'react';
import type { Variant } from '../../core/wedge/variants';
import { engine } from '../platform';
import { tellError } from '../state/messages';
import { useSimulation } from '../state/simulation';
import { useView } from '../state/view';
import { rig } from '../viewport/rig';
import { View } from '../viewport/view';

const SIZE = { width: 400, height: 250 };
const SETTLING_MS = 300;

export interface Print {
  image: string;
  /** Why it is not the frame as baked. */
  caveat?: string;
}

let darkroom: { canvas: HTMLCanvasElement; view: View } | undefined;

async function printOf({ scene }: Variant, index: number): Promise<Print | undefined> {
  const options = { ...useView.getState(), showsGuides: false };
  const glimpse = await engine.glimpse(scene, index, options.colorBy);
  if (!glimpse) return undefined;
  if (darkroom?.view.isLost) {
    darkroom.view.dispose();
    darkroom = undefined;
  }
  const canvas = darkroom?.canvas ?? document.createElement('canvas');
  darkroom ??= { canvas, view: new View(canvas, { keepsImage: true }) };
  const { isBaked } = glimpse.substance;
  darkroom.view.show({ ...glimpse, index, revision: 0 }, options, isBaked);
  darkroom.view.draw(rig.shot(SIZE.width / SIZE.height), { ...SIZE, isFine: true });
  return { image: canvas.toDataURL('image/jpeg', 0.9), caveat: glimpse.problem ?? (isBaked ? undefined : 'Not baked') };
}

/** A picture of each variant at one frame, through the viewport's camera. They follow it once it rests. */
export function usePrints(variants: Variant[], index: number): (Print | undefined)[] {
  const [prints, setPrints] = useState<Record<string, Print | undefined>>({});
  const baking = useSimulation(({ job, finishing }) => (job ? (job.variant ?? -1) : finishing.length > 0));
  const options = useView();
  // biome-ignore lint/correctness/useExhaustiveDependencies: the pictures also depend on what is baked and how it is drawn.
  useEffect(() => {
    let [timer, turn] = [0, 0];
    const printAll = async (ownTurn: number): Promise<void> => {
      for (const variant of variants) {
        const print = await printOf(variant, index);
        if (ownTurn !== turn) return;
        setPrints((earlier) => ({ ...earlier, [variant.label]: print }));
      }
    };
    const schedule = (): void => {
      clearTimeout(timer);
      const ownTurn = ++turn;
      timer = window.setTimeout(() => printAll(ownTurn).catch(tellError), SETTLING_MS);
    };
    schedule();
    const unsubscribe = rig.subscribe(schedule);
    return () => {
      turn++;
      clearTimeout(timer);
      unsubscribe();
    };
  }, [variants, index, baking, options]);
  return variants.map((variant) => prints[variant.label]);
}
