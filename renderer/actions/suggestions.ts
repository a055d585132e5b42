/** First guesses for a mesh that is being brought in. */
import { Box3, Vector3 } from 'three';
import type { ParamValues } from '../../core/graph/params';
import type { Vec3 } from '../../core/vec3';
import type { Picture } from '../state/simulation';
import { materialBox, propsBox } from '../viewport/framing';
import type { Extent, MeshFacts } from '../worker/messages';

export const UNITS = { Metres: 1, Centimetres: 0.01, Millimetres: 0.001, Inches: 0.0254 } as const;

/** In metres. Things of this size fall and spread within a second or two, as the presets expect. */
const SANE_SIZE = { least: 0.05, most: 5 };
/** Of the material's size. A mesh that is too small is seen and put right, but one that is too large hides the scene. */
const IDEAL_SHARE = 0.5;
/** A floor or a tank may be this many times the size of the material. */
const LARGEST_SHARE = 25;
/** A scene may have this many times more particles than is ideal, and a mesh in it as many times fewer. */
const LEEWAY = 20;
/** A shell is this many spacings thick. */
const SHELL_SPACINGS = 2.5;

export const tidy = (value: number): number => Number(value.toPrecision(2));

/**
 * Metres for each unit of the file: its own unit if that is believable, or else the common one that best suits the
 * material already there, or with none gives a sane size. Failing those, it is made as long as that material, or a metre.
 */
export function suggestScale({ size, metresPerUnit }: MeshFacts, materialSize?: number): number {
  const longest = Math.max(...size);
  const isSane = (scale: number): boolean => longest * scale >= SANE_SIZE.least && longest * scale <= SANE_SIZE.most;
  const own = metresPerUnit ?? UNITS.Metres;
  const units = [own, UNITS.Metres, UNITS.Centimetres, UNITS.Millimetres];
  if (!materialSize) return units.find(isSane) ?? tidy(1 / longest);
  if (isSane(own) && (metresPerUnit !== undefined || longest <= LARGEST_SHARE * materialSize)) return own;
  const misfit = (scale: number): number => Math.abs(Math.log((longest * scale) / (IDEAL_SHARE * materialSize)));
  const best = units.reduce((a, b) => (misfit(b) < misfit(a) ? b : a));
  return misfit(best) <= Math.log(LARGEST_SHARE) ? best : tidy(materialSize / longest);
}

/** False for a sheet, or a surface so open that it holds next to nothing. */
export const hasInside = ({ volume, area }: Extent): boolean => volume > 1e-3 * area ** 1.5;

/** The values of the Sample node that fills it. */
export const fillFor = (extent: Extent, spacing: number): ParamValues =>
  hasInside(extent) ? {} : { fill: 'shell', thickness: tidy(SHELL_SPACINGS * spacing) };

export function particleCount(facts: MeshFacts, scale: number, spacing: number): number {
  const perUnit = scale / spacing;
  return hasInside(facts) ? facts.volume * perUnit ** 3 : SHELL_SPACINGS * facts.area * perUnit ** 2;
}

function spacingFor(facts: MeshFacts, scale: number, count: number): number {
  return tidy((particleCount(facts, scale, 1) / count) ** (hasInside(facts) ? 1 / 3 : 1 / 2));
}

/** Cloth starts in the air, above whatever is there. Anything else stands on the ground, clear of the material. */
export function startingPlace(isCloth: boolean, [width, height, depth]: Vec3, picture: Picture | null): Vec3 {
  const taken = picture ? materialBox(picture) : new Box3();
  if (isCloth) {
    if (picture) taken.union(propsBox(picture, ({ look }) => look === 'collider'));
    return [0, tidy(Math.max(taken.max.y, 0) + 0.2 * Math.max(width, height, depth)), 0];
  }
  const own = new Box3(new Vector3(-width / 2, 0, -depth / 2), new Vector3(width / 2, height, depth / 2));
  return [own.intersectsBox(taken) ? tidy(1.1 * (taken.min.x - width / 2)) : 0, 0, 0];
}

/** The material that a mesh joins. */
export interface Company {
  spacing: number;
  particles: number;
}

export const countAt = ({ spacing, particles }: Company, other: number): number => particles * (spacing / other) ** 3;

/** One spacing serves the whole scene, so it changes only for a mesh that would be far too coarse or too fine. */
export function suggestSpacing(facts: MeshFacts, scale: number, wanted: number, company?: Company): number {
  const own = spacingFor(facts, scale, wanted);
  if (!company) return own;
  const share = particleCount(facts, scale, company.spacing) / wanted;
  if (share >= LEEWAY) return own;
  if (share > 1 / LEEWAY) return company.spacing;
  // A small mesh must not turn what is there already into millions of particles.
  const finest = tidy(company.spacing * Math.cbrt(company.particles / (LEEWAY * wanted)));
  return Math.min(Math.max(own, finest), company.spacing);
}
