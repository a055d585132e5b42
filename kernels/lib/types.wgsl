// Layouts shared with layout.ts.

struct Params {
  gravity: vec3f,
  dt: f32,
  spacing: f32,
  inverseCellSize: f32,
  smoothing: f32,
  count: u32,
  bucketMask: u32,
  neighbourCapacity: u32,
  colliderCount: u32,
}

// The models are isotropic, so F F^T is all of F that matters. Keeping F F^T - I resolves the tiny strains of
// stiff material, which F itself would lose in float32.
struct Particle {
  position: vec3f,
  id: u32,
  velocity: vec3f,
  material: u32,
  stretchDiagonal: vec3f,
  restVolume: f32,
  stretchShear: vec3f,
  plasticState: f32,
}

struct Material {
  constants: vec4f,
  mu: f32,
  lambda: f32,
  density: f32,
  model: u32,
}

struct Collider {
  worldToLocal: mat4x3f,
  shape: u32,
  friction: f32,
}

struct Status {
  // The most neighbours that any particle had, once that is more than its list holds.
  neighboursNeeded: atomic<u32>,
  // One more than the material of a particle that blew up.
  divergedMaterial: atomic<u32>,
}

// What the neighbour loops read of a particle, apart from the rest so that they touch little memory.
struct Place {
  position: vec3f,
  volume: f32,
}

struct Motion {
  velocity: vec3f,
  inverseMass: f32,
}

// A symmetric matrix: xx yy zz, then xy yz zx.
struct Symmetric {
  diagonal: vec3f,
  shear: vec3f,
}

// How a particle measures the velocity gradient during one step.
struct Stencil {
  // The correction matrix L.
  correction: Symmetric,
  // L times the matrix it inverts: the identity, fading to zero along directions that have no neighbours.
  coverage: Symmetric,
  // The sum of w g g^T over the particle and its neighbours, with g the corrected gradient weights.
  mobility: Symmetric,
}

struct Contact {
  normal: vec3f,
  // The normal velocity at which the particle would just touch by the end of the step.
  lowestSpeed: f32,
  // The change of velocity that this contact has made so far.
  push: vec3f,
  friction: f32,
}

@group(0) @binding(0) var<uniform> params: Params;
