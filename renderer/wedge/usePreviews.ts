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

export interface VariantImage {
  image: string;
  /** Set if the image does not show the baked frame, and says why. */
  caveat?: string;
}

let offscreen: { canvas: HTMLCanvasElement; view: View } | undefined;

async function imageOf({ scene }: Variant, index: number): Promise<VariantImage | undefined> {
  const options = { ...useView.getState(), showsGuides: false };
  const preview = await engine.preview(scene, index, options.colorBy);
  if (!preview) return undefined;
  if (offscreen?.view.isLost) {
    offscreen.view.dispose();
    offscreen = undefined;
  }
  const canvas = offscreen?.canvas ?? document.createElement('canvas');
  offscreen ??= { canvas, view: new View(canvas, { keepsImage: true }) };
  const { isBaked } = preview.drawData;
  offscreen.view.show({ ...preview, index, revision: 0 }, options, isBaked);
  offscreen.view.draw(rig.shot(SIZE.width / SIZE.height), { ...SIZE, isFine: true });
  return { image: canvas.toDataURL('image/jpeg', 0.9), caveat: preview.problem ?? (isBaked ? undefined : 'Not baked') };
}

/** A picture of each variant at one frame, through the viewport's camera. They are redrawn once the camera stops. */
export function usePreviews(variants: Variant[], index: number): (VariantImage | undefined)[] {
  const [images, setImages] = useState<Record<string, VariantImage | undefined>>({});
  const baking = useSimulation(({ job, finishing }) => (job ? (job.variant ?? -1) : finishing.length > 0));
  const options = useView();
  // biome-ignore lint/correctness/useExhaustiveDependencies: the pictures also depend on what is baked and how it is drawn.
  useEffect(() => {
    let [timer, latestRun] = [0, 0];
    const drawAll = async (run: number): Promise<void> => {
      for (const variant of variants) {
        const image = await imageOf(variant, index);
        if (run !== latestRun) return;
        setImages((earlier) => ({ ...earlier, [variant.label]: image }));
      }
    };
    const schedule = (): void => {
      clearTimeout(timer);
      const run = ++latestRun;
      timer = window.setTimeout(() => drawAll(run).catch(tellError), SETTLING_MS);
    };
    schedule();
    const unsubscribe = rig.subscribe(schedule);
    return () => {
      latestRun++;
      clearTimeout(timer);
      unsubscribe();
    };
  }, [variants, index, baking, options]);
  return variants.map((variant) => images[variant.label]);
}
