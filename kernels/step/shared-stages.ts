/** The sequences of stages that every method in methods.ts uses. */
import type { Stage } from './stage';

type Bindings = NonNullable<Stage['bind']>;

/** The triangles that a stage tests its points against. */
const MESH_SURFACE: Bindings = {
  bvh: 'meshes.bvh',
  triangles: 'meshes.triangles',
  surfacePoints: 'meshes.surfacePoints',
  surfaceMotions: 'meshes.surfaceMotions',
};
const CLOTH_SURFACE: Bindings = {
  bvh: 'cloth.bvh',
  triangles: 'cloth.triangles',
  surfacePoints: 'cloth.points',
  surfaceMotions: 'cloth.motions',
};
const FINAL_CLOTH_SURFACE: Bindings = { ...CLOTH_SURFACE, surfaceMotions: 'cloth.finalMotions' };
const FINAL_MOTIONS: Bindings = { motions: 'cloth.finalMotions' };

/** Cloth's four kinds of contact, and where each sums its corrections. */
const VERTEX_CLOTH: Bindings = { ...CLOTH_SURFACE, corrections: 'cloth.selfCorrections' };
const PARTICLE_CLOTH: Bindings = { ...CLOTH_SURFACE, corrections: 'cloth.particleCorrections' };
const ELEMENTS: Bindings = { corrections: 'cloth.elementCorrections' };
const EDGE_EDGE: Bindings = { ...ELEMENTS, elementContacts: 'cloth.edgeContacts' };
const ELEMENT_COLLIDER: Bindings = { ...ELEMENTS, elementContacts: 'cloth.colliderContacts' };

const PLACE_MESHES: Stage[] = [
  { kernel: 'contact/place_vertices', over: 'meshes.vertices' },
  { kernel: 'contact/refit', over: 'meshes.bvhLevels' },
];

/** Before the first step of a frame. */
export const BEGIN_FRAME: Stage[] = [
  { kernel: 'frame/load', over: 'particles' },
  ...PLACE_MESHES.map((stage): Stage => ({ ...stage, unless: 'MESHES_MOVE' })),
];

/** Sorts the particles into cell order, and applies the external forces. */
export const PREDICT: Stage[] = [
  { kernel: 'search/count', over: 'particles' },
  { kernel: 'search/scan_blocks', over: 'particles.bucketBlocks' },
  { kernel: 'search/scan_totals', over: 'particles.once' },
  { kernel: 'search/scan_apply', over: 'particles.bucketBlocks' },
  { kernel: 'search/fill', over: 'particles' },
  { kernel: 'step/predict', over: 'particles' },
  { kernel: 'step/emit', over: 'particles', when: ['HAS_BIRTHS'] },
  { kernel: 'cloth/predict', over: 'cloth' },
  { kernel: 'cloth/reset', over: 'cloth.constraints' },
  { kernel: 'step/force_fields', over: 'particles', when: ['HAS_FIELDS'] },
  { kernel: 'step/force_fields', over: 'cloth', when: ['HAS_FIELDS'] },
];

export const FIND_CONTACTS: Stage[] = [
  ...PLACE_MESHES.map((stage): Stage => ({ ...stage, when: ['MESHES_MOVE'] })),
  { kernel: 'contact/find', over: 'particles', bind: MESH_SURFACE },
  { kernel: 'contact/find', over: 'cloth', bind: MESH_SURFACE },
  { kernel: 'contact/crush_pinched', over: 'particles', when: ['CAN_CRUSH'] },
  // Particles on opposite sides of a collider or cloth are not neighbours. A nozzle must not separate particles like
  // that, so its contacts are added after the walls are recorded.
  { kernel: 'search/collider_walls', over: 'particles', when: ['HAS_WALLS'] },
  { kernel: 'contact/refit', over: 'cloth.bvhLevels', bind: CLOTH_SURFACE },
  { kernel: 'search/cloth_walls', over: 'particles', when: ['HAS_CLOTH'], bind: CLOTH_SURFACE },
  { kernel: 'contact/find_nozzles', over: 'particles', when: ['HAS_NOZZLES'] },
];

export const FIND_NEIGHBOURS: Stage[] = [
  { kernel: 'search/pack_keys', over: 'particles.fours' },
  { kernel: 'search/list_neighbours', over: 'particles' },
];

/** After the warm start, which changes the velocities that decide what is in reach. */
export const FIND_CLOTH_CONTACTS: Stage[] = [
  { kernel: 'cloth/find_point_contacts', over: 'cloth', bind: VERTEX_CLOTH },
  { kernel: 'cloth/find_point_contacts', over: 'particles', when: ['HAS_CLOTH'], bind: PARTICLE_CLOTH },
  { kernel: 'cloth/find_edge_contacts', over: 'cloth.edgeContacts', bind: EDGE_EDGE },
  { kernel: 'cloth/find_primitive_contacts', over: 'cloth.colliderContacts', bind: ELEMENT_COLLIDER },
  {
    kernel: 'cloth/find_mesh_contacts',
    over: 'cloth.colliderContacts',
    when: ['HAS_MESHES'],
    bind: { ...ELEMENT_COLLIDER, ...MESH_SURFACE },
  },
  { kernel: 'cloth/prepare_element_contacts', over: 'cloth.edgeContacts', bind: EDGE_EDGE },
  { kernel: 'cloth/prepare_element_contacts', over: 'cloth.colliderContacts', bind: ELEMENT_COLLIDER },
];

export const CLOTH_ITERATION: Stage[] = [
  { kernel: 'cloth/bend', over: 'cloth.hinges' },
  { kernel: 'cloth/stretch', over: 'cloth.edges' },

  { kernel: 'cloth/solve_point_contacts', over: 'cloth', bind: VERTEX_CLOTH },
  { kernel: 'cloth/move_points', over: 'cloth' },
  { kernel: 'cloth/move_vertices', over: 'cloth', bind: VERTEX_CLOTH },

  { kernel: 'cloth/solve_point_contacts', over: 'particles', when: ['HAS_CLOTH'], bind: PARTICLE_CLOTH },
  { kernel: 'cloth/move_points', over: 'particles', when: ['HAS_CLOTH'] },
  { kernel: 'cloth/move_vertices', over: 'cloth', bind: PARTICLE_CLOTH },

  { kernel: 'cloth/solve_element_contacts', over: 'cloth.edgeContacts', bind: EDGE_EDGE },
  { kernel: 'cloth/solve_element_contacts', over: 'cloth.colliderContacts', bind: ELEMENT_COLLIDER },
  { kernel: 'cloth/move_vertices', over: 'cloth', bind: ELEMENTS },
];

export const COLLIDE: Stage[] = [
  { kernel: 'contact/collide', over: 'particles', when: ['HAS_CONTACTS'], unless: 'GATHER_COLLIDES' },
  { kernel: 'contact/collide', over: 'cloth', when: ['HAS_CONTACTS'] },
];

const thrice = (pass: Stage[]): Stage[] => [...pass, ...pass, ...pass];
const ON_MESHES = { kernel: 'contact/ccd_triangles', settings: { SURFACE_IS_CLOTH: false } };
const ON_CLOTH = { kernel: 'contact/ccd_triangles', settings: { SURFACE_IS_CLOTH: true } };

/** Continuous collision detection, so that nothing passes through a surface. Where two disagree, the later wins. */
export const CCD: Stage[] = [
  // With no corrections yet, this only clears the iterations' weights.
  { kernel: 'cloth/average_corrections', over: 'cloth', bind: ELEMENTS },
  ...thrice([
    { kernel: 'cloth/enforce_element_contacts', over: 'cloth.edgeContacts', bind: EDGE_EDGE },
    { kernel: 'cloth/average_corrections', over: 'cloth', bind: ELEMENTS },
  ]),
  ...thrice([
    { kernel: 'cloth/enforce_element_contacts', over: 'cloth.colliderContacts', bind: ELEMENT_COLLIDER },
    { kernel: 'cloth/average_corrections', over: 'cloth', when: ['HAS_FINITE_COLLIDERS'], bind: ELEMENTS },
  ]),

  { kernel: 'cloth/copy_final_motions', over: 'cloth' },
  { kernel: 'contact/refit', over: 'cloth.bvhLevels', bind: CLOTH_SURFACE },
  { ...ON_CLOTH, over: 'cloth', bind: { ...FINAL_MOTIONS, ...CLOTH_SURFACE } },
  { kernel: 'contact/ccd_primitives', over: 'cloth', when: ['HAS_PRIMITIVES'], bind: FINAL_MOTIONS },
  { ...ON_MESHES, over: 'cloth', when: ['HAS_MESHES'], bind: { ...FINAL_MOTIONS, ...MESH_SURFACE } },

  { kernel: 'contact/refit', over: 'cloth.bvhLevels', bind: FINAL_CLOTH_SURFACE },
  { ...ON_CLOTH, over: 'particles', when: ['HAS_CLOTH'], bind: FINAL_CLOTH_SURFACE },
  { kernel: 'contact/ccd_primitives', over: 'particles', when: ['HAS_PRIMITIVES'] },
  { ...ON_MESHES, over: 'particles', when: ['HAS_MESHES'], bind: MESH_SURFACE },
  { kernel: 'contact/crush_penetrating', over: 'particles', when: ['CAN_CRUSH'] },
];

export const UPDATE: Stage[] = [
  { kernel: 'step/update', over: 'particles' },
  { kernel: 'cloth/update', over: 'cloth' },
];

/** Ends every step, after the stages of the channels that are written in each. */
export const TICK: Stage = { kernel: 'step/tick', over: 'kinematics.once' };
