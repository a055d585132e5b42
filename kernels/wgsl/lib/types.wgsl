// Layouts shared with layout.ts.

// Cloth vertices go through the particles' force and contact stages, with a second set of these.
struct Params {
  gravity: vec3f,
  dt: f32,
  spacing: f32,
  inverseSupport: f32,
  // Points of the search's lattice in a metre.
  latticeScale: f32,
  smoothing: f32,
  // The distance that position correction keeps, in the coloured sweep and in the gathers. Zero turns it off.
  closestInSweep: f32,
  closestInGather: f32,
  // How many times over a Jacobi update counts its own mobility, to allow for its neighbours' updates.
  jacobiDamping: f32,
  runawaySpeed: f32,
  frameStartTime: f32,
  // Per second: about how often a particle could fall one spacing. Slow corrections go by it, so they suit any scale.
  relaxationRate: f32,
  // Where dot(position, gravity) is beyond this, a particle has fallen past all that it could meet.
  escapeDepth: f32,
  // The square root of gravity times the material's height.
  headSpeed: f32,
  // Of the fastest collider or pin, and of those or a stream.
  scenerySpeed: f32,
  drivingSpeed: f32,
  // From 1 to 0 as solids that start at rest bed in. See lib/calming.wgsl.
  bedding: f32,
  count: u32,
  bucketMask: u32,
  neighbourCapacity: u32,
  // The primitive colliders come first among the solids.
  colliderCount: u32,
  fieldCount: u32,
  // Poses for each step, or zero if nothing moves.
  poseStride: u32,
  steps: u32,
  iterations: u32,
  yieldsInLoop: u32,
  isCloth: u32,
  // Nozzles for each step, or zero if there is no stream.
  nozzleStride: u32,
  // Before the first frame: stress builds up while the material stays where it is.
  isSettling: u32,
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
  // The stress that the next step starts from. A fluid keeps its pressure and its expected kernel sum here.
  stressDiagonal: vec3f,
  // ALIVE, DEAD, CRUSHED, or one more than the step of this frame in which it will be born.
  life: u32,
  stressShear: vec3f,
  // One more than the pose that carries it, or zero if it is free.
  pin: u32,
  // The force of its hourglass control, per volume. For a fluid, the slip that its hyperviscosity damps.
  bond: vec3f,
  // Seconds for which it is still inside its emitter's nozzle, at the stream's usual speed.
  held: f32,
  // Kept for frames to show. The stress and the strain are von Mises equivalents, and the strain adds up over time.
  birthTime: f32,
  equivalentStress: f32,
  plasticStrain: f32,
  // See lib/confinement.wgsl.
  confinement: f32,
}

struct Material {
  constants: vec4f,
  mu: f32,
  lambda: f32,
  density: f32,
  model: u32,
  // Roughly the stress that it bears unconfined.
  strength: f32,
}

struct Status {
  // The most neighbours that any particle had, once that is more than its list holds.
  neighboursNeeded: atomic<u32>,
  died: atomic<u32>,
  stillborn: atomic<u32>,
  listsAreStale: atomic<u32>,
  // One of the FAULT constants, or zero. The rest describes the first fault of the frame.
  fault: u32,
  faultCount: atomic<u32>,
  // The particle's material, or the cloth's vertex.
  faultOwner: u32,
  faultStep: u32,
  faultPosition: vec3f,
  // While settling, whether a collider has pushed on any particle.
  isSupported: atomic<u32>,
}

struct Clock {
  // Counted from the start of the frame.
  step: u32,
  keepsNeighbours: u32,
}

// What the neighbour loops read of a particle, apart from the rest so that they touch little memory.
struct Place {
  position: vec3f,
  // The current volume: negated for a fluid, and zero for the unborn and the dead, which touch nothing.
  // A cloth vertex keeps its contact radius here.
  volume: f32,
}

struct Motion {
  velocity: vec3f,
  // Zero when pinned.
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
  // For the paper's form the mobility: the sum of w g g^T over the particle and its neighbours, with g the corrected
  // gradient weights. For the stress form, the Hencky strain at the start of the step.
  tensor: Symmetric,
  // The sum of the uncorrected weights.
  total: vec3f,
  // k / V0, where k bounds the strain by which a unit of stress moves the neighbourhood in one step.
  give: f32,
  // The offset of the neighbours' centre, through the inverse moment matrix, and the sum of the bond's weights.
  lean: vec3f,
  bondTotal: f32,
  // As `give`, for the bond.
  bondGive: f32,
}

// A fluid keeps its pressure and its allowed excess of density in the first two entries.
struct Stress {
  diagonal: vec3f,
  shear: vec3f,
  bond: vec3f,
}

// What a particle's constraint asks in one Jacobi pass: neighbour b receives V_b (impulse grad W_b + bond W_b).
struct Spread {
  impulse: mat3x3f,
  // The sum of what they receive, which the particle itself loses.
  recoil: vec3f,
  // Its change of velocity by position correction.
  separation: vec3f,
  bond: vec3f,
}

struct Contact {
  normal: vec3f,
  distance: f32,
  // The change of velocity that this contact has made so far.
  push: vec3f,
  friction: f32,
  surfaceVelocity: vec3f,
  // The largest change of velocity by which it can hold on.
  adhesion: f32,
}

// A part of a buffer for one dispatch to work on.
struct Span {
  first: u32,
  end: u32,
}

@group(0) @binding(0) var<uniform> params: Params;

fn depthInSpacings() -> f32 {
  return params.headSpeed * params.headSpeed / max(length(params.gravity) * params.spacing, 1e-30);
}

// A list may still hold a particle that has just died.
fn isPresent(place: Place) -> bool {
  return place.volume != 0.0;
}

// Compares bit patterns, because compilers may assume that a float is never NaN.
fn exceeds(v: vec3f, limit: f32) -> bool {
  return any((bitcast<vec3u>(v) & vec3u(0x7fffffffu)) > vec3u(bitcast<u32>(limit)));
}

fn capLength(v: vec3f, limit: f32) -> vec3f {
  let size = length(v);
  return v * select(1.0, limit / size, size > limit);
}
