/** First guesses for a mesh that is being brought in. */
import { Box3, Vector3 } from 'three';
import type { ParamValues } from '../../core/graph/params';
import type { Vec3 } from '../../core/vec3';
import type { ViewportFrame } from '../state/simulation';
import { materialBox, objectsBox } from '../viewport/framing';
import type { MeshFacts, MeshMeasures } from '../worker/messages';

export const UNITS = { Metres: 1, Centimetres: 0.01, Millimetres: 0.001, Inches: 0.0254 } as const;

/** In metres. Things of this size fall and spread within a second or two, as the presets expect. */
const TYPICAL_SIZE = { least: 0.05, most: 5 };
/**
 * The best size for a mesh, relative to the material's. It errs small, because a mesh that is too large hides the
 * scene.
 */
const IDEAL_SIZE_RATIO = 0.5;
/** A floor or a tank may be this many times the size of the material. */
const LARGEST_SIZE_RATIO = 25;
/** The scene's spacing is kept while the new mesh's particle count is within this factor of the wanted count. */
const COUNT_TOLERANCE = 20;
/** A shell is this many spacings thick. */
const SHELL_SPACINGS = 2.5;

export const toTwoDigits = (value: number): number => Number(value.toPrecision(2));

/**
 * Guesses the metres in each unit of the file. The file's own unit is used if it gives a believable size. Otherwise the
 * guess is the common unit that brings the mesh nearest to the size of the scene's material, or to a typical size if
 * there is no material. If no unit fits, the mesh is scaled to the material's length, or to one metre.
 */
export function suggestScale({ size, metresPerUnit }: MeshFacts, materialSize?: number): number {
  const longest = Math.max(...size);
  const isTypical = (scale: number): boolean =>
    longest * scale >= TYPICAL_SIZE.least && longest * scale <= TYPICAL_SIZE.most;
  const own = metresPerUnit ?? UNITS.Metres;
  const units = [own, UNITS.Metres, UNITS.Centimetres, UNITS.Millimetres];
  if (!materialSize) return units.find(isTypical) ?? toTwoDigits(1 / longest);
  if (isTypical(own) && (metresPerUnit !== undefined || longest <= LARGEST_SIZE_RATIO * materialSize)) return own;
  const misfit = (scale: number): number => Math.abs(Math.log((longest * scale) / (IDEAL_SIZE_RATIO * materialSize)));
  const best = units.reduce((a, b) => (misfit(b) < misfit(a) ? b : a));
  return misfit(best) <= Math.log(LARGEST_SIZE_RATIO) ? best : toTwoDigits(materialSize / longest);
}

/** False for a sheet, or a surface so open that it holds next to nothing. */
export const hasInside = ({ volume, area }: MeshMeasures): boolean => volume > 1e-3 * area ** 1.5;

/** The values of the Sample node that fills it. */
export const fillFor = (extent: MeshMeasures, spacing: number): ParamValues =>
  hasInside(extent) ? {} : { fill: 'shell', thickness: toTwoDigits(SHELL_SPACINGS * spacing) };

export function particleCount(facts: MeshFacts, scale: number, spacing: number): number {
  const perUnit = scale / spacing;
  return hasInside(facts) ? facts.volume * perUnit ** 3 : SHELL_SPACINGS * facts.area * perUnit ** 2;
}

function spacingFor(facts: MeshFacts, scale: number, count: number): number {
  return toTwoDigits((particleCount(facts, scale, 1) / count) ** (hasInside(facts) ? 1 / 3 : 1 / 2));
}

/** Cloth starts in the air, above whatever is there. Anything else stands on the ground, clear of the material. */
export function startingPlace(
  isCloth: boolean,
  [width, height, depth]: Vec3,
  viewportFrame: ViewportFrame | null,
): Vec3 {
  const taken = viewportFrame ? materialBox(viewportFrame) : new Box3();
  if (isCloth) {
    if (viewportFrame) taken.union(objectsBox(viewportFrame, ({ style }) => style === 'collider'));
    return [0, toTwoDigits(Math.max(taken.max.y, 0) + 0.2 * Math.max(width, height, depth)), 0];
  }
  const own = new Box3(new Vector3(-width / 2, 0, -depth / 2), new Vector3(width / 2, height, depth / 2));
  return [own.intersectsBox(taken) ? toTwoDigits(1.1 * (taken.min.x - width / 2)) : 0, 0, 0];
}

/** The material that is in the scene before the mesh is added. */
export interface ExistingMaterial {
  spacing: number;
  particles: number;
}

export const countAt = ({ spacing, particles }: ExistingMaterial, other: number): number =>
  particles * (spacing / other) ** 3;

/** One spacing serves the whole scene, so it changes only for a mesh that would be far too coarse or too fine. */
export function suggestSpacing(facts: MeshFacts, scale: number, wanted: number, existing?: ExistingMaterial): number {
  const own = spacingFor(facts, scale, wanted);
  if (!existing) return own;
  const ratio = particleCount(facts, scale, existing.spacing) / wanted;
  if (ratio >= COUNT_TOLERANCE) return own;
  if (ratio > 1 / COUNT_TOLERANCE) return existing.spacing;
  // A small mesh must not turn what is there already into millions of particles.
  const finest = toTwoDigits(existing.spacing * Math.cbrt(existing.particles / (COUNT_TOLERANCE * wanted)));
  return Math.min(Math.max(own, finest), existing.spacing);
}
