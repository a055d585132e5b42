/** A switch reaches `constants` as 0 or 1. */
export type MaterialParameter = { label: string; help: string } & (
  | (Limits & { default: number })
  | { default: boolean }
);

export interface Limits {
  unit?: string;
  /** Hard limits: `min` and `max` are allowed themselves, `above` and `below` are not. */
  min?: number;
  max?: number;
  above?: number;
  below?: number;
  /** The range of the slider. Typed values may lie beyond it. */
  soft: [number, number];
  logarithmic?: boolean;
}

type Values = Record<string, number>;

export interface MaterialPreset {
  label: string;
  color: string;
  values: Values;
}

/** StVK elasticity on Hencky strain, with a return map on top. */
export interface SolidLaw {
  /** WGSL that defines the functions named below. */
  source: string;
  /** `fn (Plastic, Material, Series) -> Plastic` */
  returnMap: string;
  /** `fn (state: f32, Material) -> f32`, a factor on the moduli. */
  stiffening?: string;
  /** What hardens as its state falls. The return map must then give the true state under a `Series` too. */
  packs?: 'moduli' | 'surface';
  /** `fn (state: f32) -> f32`, the state of a particle that is packed tighter than at rest. */
  whenCrowded?: string;
  /** True if the return map only scales the deviator and shifts the trace, by their sizes alone. That is cheaper. */
  isRadial?: boolean;
  /** True if it flows without packing, so that drift in its density can be taken back. */
  keepsVolume?: boolean;
  /** Its hourglass control: a spring, or one that slips. The latter reads the first constant as a yield stress. */
  bond?: 'firm' | 'slipping';
  /** The factor by which an impact at this speed stiffens it. */
  impactStiffening?(values: Values, speed: number): number;
  /** Up to four numbers, which those functions find in `Material.constants`. */
  constants(values: Values): number[];
  /** Roughly the stress that it bears unconfined. The automatic step resolves a strong material's stiffness better. */
  strength(values: Values): number;
}

export interface MaterialModel {
  name: string;
  label: string;
  /** Models that list the same name must list the same declaration. */
  parameters: Record<string, MaterialParameter>;
  presets: MaterialPreset[];
  /** A fluid has none: it keeps its density instead. */
  law?: SolidLaw;
}

export function lameParameters({ youngsModulus = 0, poissonRatio = 0 }: Values): { mu: number; lambda: number } {
  return {
    mu: youngsModulus / (2 * (1 + poissonRatio)),
    lambda: (youngsModulus * poissonRatio) / ((1 + poissonRatio) * (1 - 2 * poissonRatio)),
  };
}

export function bulkModulus({ youngsModulus, poissonRatio }: Values): number {
  return youngsModulus / (3 - 6 * poissonRatio);
}
