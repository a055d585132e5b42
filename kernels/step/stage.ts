import type { Feature, ShaderSettings } from '../shaders/features';

export type SystemName = 'particles' | 'cloth' | 'meshes' | 'kinematics';

/** One line of a stage list. It is skipped in a scene that lacks the system which it runs over. */
export interface Stage {
  /** Its file under kernels/wgsl, without the extension. */
  kernel: string;
  /** A system, for a thread for each of its points, or another of its `launches`, such as "cloth.hinges". */
  over: SystemName | `${SystemName}.${string}`;
  /** It runs only if the scene has all of these. */
  when?: Feature[];
  unless?: Feature;
  /**
   * A variable of the kernel is bound to the resource of its name, in the system that it runs over or else among the
   * shared ones. This names another instead, as { variable: 'system.resource' }.
   */
  bind?: Record<string, `${SystemName}.${string}`>;
  /** Further values for the kernel's `constants` and `@if`. */
  settings?: ShaderSettings;
}

/** One time step: `start`, then `iteration` a number of times, then `end`. */
export interface StepStages {
  start: Stage[];
  iteration: Stage[];
  end: Stage[];
}
