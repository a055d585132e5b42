/**
 * What a scene has. A stage list leaves out stages by these, and a shader leaves out code, either with `@if(NAME)` or
 * by importing the name from `constants`.
 */
import { MATERIAL_MODELS, modelNamed } from '../materials';
import { flagsOf } from '../materials/flags';
import type { Interval, Material, World } from '../world';
import { constantNameOf } from './constants';

/** Values that are fixed when a shader is compiled. A number must be an unsigned integer. */
export type ShaderSettings = Record<string, boolean | number>;

/** The settings that depend on the materials, including a switch for each model, such as HAS_VON_MISES. */
export function materialSettings(materials: Pick<Material, 'model'>[]): ShaderSettings {
  const models = materials.map(({ model }) => modelNamed(model));
  return {
    ...Object.fromEntries(
      MATERIAL_MODELS.map((model) => [`HAS_${constantNameOf(model.name)}`, models.includes(model)]),
    ),
    FLAGS_IN_SCENE: models.reduce((flags, model) => flags | flagsOf(model), 0),
    NEEDS_PRINCIPAL_AXES: models.some(({ law }) => law && !law.isRadial),
  };
}

/** A mesh, a box, a sphere or a cylinder. Unlike the ground, these can come between two points. */
export function hasFiniteColliders({ colliders, meshColliders }: World): boolean {
  return meshColliders.length > 0 || colliders.some(({ kind }) => kind !== 'ground');
}

export type Feature =
  | 'STRESS_FORM'
  | 'GAUSS_SEIDEL'
  | 'PLASTICITY_IN_LOOP'
  | 'POSITION_CORRECTION'
  | 'GATHER_COLLIDES'
  | 'MESHES_MOVE'
  | `CAN_${'CRUSH' | 'CONFINE'}`
  | `HAS_${'SOLID' | 'FLUID' | 'HOURGLASS_CONTROL' | 'CLOTH' | 'BIRTHS' | 'NOZZLES'}`
  | `HAS_${'FIELDS' | 'PINS' | 'PRIMITIVES' | 'MESHES' | 'FINITE_COLLIDERS' | 'WALLS' | 'CONTACTS'}`;

export function featuresOf(world: World, { births, nozzles = [] }: Partial<Interval> = {}): Record<Feature, boolean> {
  const { method, colliders, meshColliders, cloths, pins } = world;
  const laws = world.materials.map(({ model }) => modelNamed(model).law);
  const isGaussSeidel = method === 'gauss-seidel' || method === 'semi-implicit';
  const meshesMove = meshColliders.some(({ pose, positions }) => pose.moving || positions.moving);
  const canCrush = meshesMove || colliders.some(({ pose }) => pose.moving);
  return {
    STRESS_FORM: method === 'stress',
    GAUSS_SEIDEL: isGaussSeidel,
    PLASTICITY_IN_LOOP: method !== 'semi-implicit',
    POSITION_CORRECTION: world.positionCorrection,
    // The gather can solve contacts too, unless cloth or Gauss-Seidel needs other stages between the two.
    GATHER_COLLIDES: !isGaussSeidel && cloths.length === 0,
    HAS_SOLID: laws.some(Boolean),
    HAS_FLUID: laws.includes(undefined),
    HAS_HOURGLASS_CONTROL: method === 'stress' && laws.some((law) => law?.hourglassControl),
    HAS_CLOTH: cloths.length > 0,
    HAS_BIRTHS: Boolean(births?.ids.length),
    HAS_NOZZLES: nozzles.length > 0,
    HAS_FIELDS: world.fields.length > 0,
    HAS_PINS: pins.length > 0,
    HAS_PRIMITIVES: colliders.length > 0,
    HAS_MESHES: meshColliders.length > 0,
    HAS_FINITE_COLLIDERS: hasFiniteColliders(world),
    HAS_WALLS: hasFiniteColliders(world) || cloths.length > 0,
    HAS_CONTACTS: colliders.length + meshColliders.length + nozzles.length > 0,
    MESHES_MOVE: meshesMove,
    CAN_CRUSH: canCrush,
    CAN_CONFINE: canCrush || nozzles.length > 0 || pins.some(({ moving }) => moving),
  };
}
