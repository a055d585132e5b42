// What holds for a whole frame. Particles and cloth each have a copy, so that they can share force and contact stages.
struct Params {
  gravity: vec3f,
  dt: f32,
  spacing: f32,
  // One over the radius of the SPH kernel.
  inverseSupport: f32,
  // Points of the neighbour search's lattice in a metre.
  latticeScale: f32,
  // The XSPH constant c for this step.
  smoothing: f32,
  // The distance that position correction keeps between particles. Zero turns it off.
  minDistance: f32,
  // How many times over a Jacobi update counts its own inverse mass, to allow for its neighbours' updates.
  jacobiDamping: f32,
  // A speed beyond this is reported as a blow-up.
  runawaySpeed: f32,
  frameStartTime: f32,
  // One over the time to fall about one spacing. Slow corrections use it as their clock, so they suit any scale.
  relaxationRate: f32,
  // Where dot(position, gravity) is beyond this, a particle has fallen past every collider.
  escapeDepth: f32,
  // sqrt(g H), for material of height H. Its square is the hydrostatic pressure over the density.
  headSpeed: f32,
  // Of the fastest collider or pin.
  kinematicSpeed: f32,
  // Of the fastest collider, pin or stream.
  drivingSpeed: f32,
  // Fades from 1 to 0 at the start of a shot in which nothing moves yet. See lib/sph/damping.wgsl.
  startDamping: f32,
  // Of the particles, or of the cloth's vertices.
  count: u32,
  bucketMask: u32,
  neighbourCapacity: u32,
  // The primitive colliders, which come first among the shapes.
  primitiveCount: u32,
  fieldCount: u32,
  // Poses for each step, or zero if nothing moves.
  poseStride: u32,
  // Nozzles for each step, or zero if there is no stream.
  nozzleStride: u32,
  steps: u32,
  iterations: u32,
  isCloth: u32,
  // Set before the first frame, while stress builds up and the material stays where it is.
  isSettling: u32,
}

// The height of the material.
fn depthInSpacings(params: Params) -> f32 {
  return params.headSpeed * params.headSpeed / max(length(params.gravity) * params.spacing, 1e-30);
}
