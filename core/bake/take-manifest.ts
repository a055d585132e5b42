/**
 * What is needed to draw a bake's frames, besides the frames themselves. A take keeps one as a `.look` entry, so that
 * it still plays when the scene no longer evaluates to what was baked. The entry has two parts: JSON, and the triangles
 * of one cloth after another.
 */

import { z } from 'zod';
import { digestOf } from '../simulation/data-digest';
import { SOLVER_FINGERPRINT, withoutLabels } from '../simulation/key';
import type { ClothLook, Simulation } from '../simulation/plan';
import { planSimulation } from '../simulation/planner';
import { VERSION } from '../version';
import { parseJson } from './entry';
import type { EntryContent } from './parts';

const color = z.string().regex(/^#[0-9a-f]{6}$/i);
const count = z.int().min(0);

const schema = z.object({
  /** Digests of the Silt that baked it, and of the plan that it was baked from. */
  maker: z.string(),
  plan: z.string(),
  spacing: z.number().positive(),
  fps: z.number().positive(),
  materials: z.array(z.object({ color, model: z.string() })),
  cloths: z.array(z.object({ color, firstVertex: count, vertexCount: count, indexCount: count })),
});

export interface TakeManifest extends Omit<z.infer<typeof schema>, 'cloths'> {
  cloths: ClothLook[];
}

export const thisBuild = (): Promise<string> => digestOf([VERSION, SOLVER_FINGERPRINT]);

export async function manifestOf({ plan, palette, cloths }: Simulation): Promise<TakeManifest> {
  const materials = plan.world.materials.map(({ model }, k) => ({ color: palette[k], model }));
  const { fps, world } = plan;
  return {
    maker: await thisBuild(),
    plan: await digestOf(withoutLabels(plan)),
    spacing: world.spacing,
    fps,
    materials,
    cloths,
  };
}

export function packManifest({ cloths, ...rest }: TakeManifest): EntryContent<ArrayBufferView> {
  const triangles = new Uint32Array(cloths.reduce((sum, { indices }) => sum + indices.length, 0));
  let end = 0;
  const counted = cloths.map(({ indices, ...cloth }) => {
    triangles.set(indices, end);
    end += indices.length;
    return { ...cloth, indexCount: indices.length };
  });
  const json = new TextEncoder().encode(JSON.stringify({ ...rest, cloths: counted }));
  return { info: null, parts: new Map(Object.entries({ json, triangles })) };
}

export function unpackManifest({ parts }: EntryContent<Uint8Array>): TakeManifest | null {
  const [text, triangles] = [parts.get('json'), parts.get('triangles')];
  const { data } = schema.safeParse(text && parseJson(text));
  if (!data || !triangles || triangles.length !== data.cloths.reduce((sum, { indexCount }) => sum + 4 * indexCount, 0))
    return null;
  const { cloths, ...rest } = data;
  const all = new Uint32Array(new Uint8Array(triangles).buffer);
  let end = 0;
  return {
    ...rest,
    cloths: cloths.map(({ indexCount, ...cloth }) => {
      end += indexCount;
      return { ...cloth, indices: all.slice(end - indexCount, end) };
    }),
  };
}

/** An empty simulation that gives frames the sizes, ages and colours that they had. Mesh colours are lost. */
export async function placeholderSimulation({ spacing, fps, materials, cloths }: TakeManifest): Promise<Simulation> {
  const { simulation } = await planSimulation(
    {
      spacing,
      fps,
      timeStep: 'auto',
      iterations: 'auto',
      quality: 'normal',
      crushedParticles: 'remove',
      method: 'stress',
      smoothing: 0,
      positionCorrection: false,
    },
    { emitters: [], colliders: [], forces: [] },
  );
  return { ...simulation, palette: materials.map((material) => material.color), cloths };
}
