/** One control of a model. A toggle reaches the model's functions as 0 or 1. */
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

export type MaterialParameters = Record<string, MaterialParameter>;

type MaterialValues = Record<string, number>;
type ElasticValues = Record<'youngsModulus' | 'poissonRatio', number>;

export interface MaterialPreset<V = MaterialValues> {
  label: string;
  color: string;
  values: V;
}

/** StVK elasticity on Hencky strain, with a return map in the WGSL file beside it. `V` is the model's parameter values. */
export interface SolidLaw<V = MaterialValues> {
  /** What hardens as its state falls. The return map must then give the true state under a `Series` too. */
  hardens?: 'moduli' | 'surface';
  /** True if the return map only scales the deviator and shifts the trace, by their sizes alone. That is cheaper. */
  isRadial?: boolean;
  /** True if it flows without packing, so that drift in its density can be taken back. */
  keepsVolume?: boolean;
  /** A spring against motion that the velocity gradient cannot see. A viscous one slips: see `flowThreshold` in the WGSL. */
  hourglassControl?: 'elastic' | 'viscous';
  /** The factor by which an impact at this speed stiffens it. */
  impactStiffening?(values: V, speed: number): number;
  /** The members of its struct of constants in its WGSL file, by name. It may have any number. */
  constants(values: V): Record<string, number>;
  /** Roughly the stress that it bears unconfined. The automatic step resolves a strong material's stiffness better. */
  strength(values: V): number;
}

/** How the viewport draws particles: as separate grains, or smoothed into an opaque or a clear surface. */
export type Appearance = 'granular' | 'glossy' | 'liquid';

export interface MaterialModel {
  /** The value of the Material node's `model` in scene files. */
  name: string;
  label: string;
  /** Granular unless it is given. */
  appearance?: Appearance;
  /** Two models may declare one name differently. Its value carries over when the user switches between them. */
  parameters: MaterialParameters;
  presets: MaterialPreset[];
  /** A fluid has no elastic law: the solver holds its density constant instead. */
  law?: SolidLaw;
}

/** A preset gives every number, and leaves toggles as the user has them. */
type PresetValues<P> = { [Name in keyof P as P[Name] extends { default: number } ? Name : never]: number };

interface ModelDeclaration<P> extends Pick<MaterialModel, 'name' | 'label' | 'appearance'> {
  parameters: P;
  presets: MaterialPreset<PresetValues<NoInfer<P>>>[];
  law?: SolidLaw<Record<keyof NoInfer<P>, number>>;
}

/** Types a model's presets and functions from its `parameters`, so that a misspelt or foreign name does not compile. */
export function defineModel<P extends MaterialParameters & Record<'density', MaterialParameter>>(
  declaration: ModelDeclaration<P>,
): MaterialModel {
  return declaration as unknown as MaterialModel;
}

export function lameParameters({ youngsModulus = 0, poissonRatio = 0 }: MaterialValues): {
  mu: number;
  lambda: number;
} {
  return {
    mu: youngsModulus / (2 * (1 + poissonRatio)),
    lambda: (youngsModulus * poissonRatio) / ((1 + poissonRatio) * (1 - 2 * poissonRatio)),
  };
}

export function bulkModulus({ youngsModulus, poissonRatio }: ElasticValues): number {
  return youngsModulus / (3 - 6 * poissonRatio);
}
