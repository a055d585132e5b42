import constants::{ALIVE, PENDING};
import package::lib::math::tensor::Symmetric;
import package::lib::points::texels::{loadBits, loadFloats, storeBits, storeFloats};

// All that a particle carries from one step to the next, except for its channels.
//
// Each search moves the particles to new slots, in cell order. `p` and `b` are such slots, as in the paper.
struct Particle {
  position: vec3f,
  id: u32,
  velocity: vec3f,
  material: u32,
  // Its row in the channels' buffers, which are never sorted. It keeps this for life, and it is then used again.
  index: u32,
  // ALIVE, PENDING (to be emitted in this frame), DEAD or CRUSHED.
  life: u32,
  // While it is pending, the step in which it is emitted.
  emissionStep: u32,
  // One more than the index of the pose that carries it, or zero if it is free.
  pin: u32,
  restVolume: f32,
  // Seconds for which it is still inside its emitter's nozzle, at the stream's usual speed.
  nozzleTime: f32,
  // See lib/material/confinement.wgsl.
  confinement: f32,
  // The equivalent plastic strain since it was emitted.
  plasticStrain: f32,
  // A `SolidState` or a `FluidState`, as its material says. It starts as zeros.
  packedState: mat4x4f,
}

struct SolidState {
  // F F^T - I. The models are isotropic, so this is all of F that matters, and it resolves the tiny strains of stiff
  // material, which F itself would lose in float32.
  stretch: Symmetric,
  // The one number that its material model remembers.
  plasticState: f32,
  // The Kirchhoff stress. The stress form starts the next step from it.
  stress: Symmetric,
  // Per volume. See lib/solid/hourglass.wgsl.
  hourglassForce: vec3f,
}

struct FluidState {
  pressure: f32,
  // The kernel sum that the last step's motion should have led to.
  expectedKernelSum: f32,
  // By how much, as a fraction, its density may exceed the rest density for now.
  densityAllowance: f32,
  // The Laplacian of the velocity, scaled for the hyperviscosity of lib/sph/damping.wgsl.
  laplacian: vec3f,
}

fn solidStateOf(particle: Particle) -> SolidState {
  let m = particle.packedState;
  return SolidState(Symmetric(m[0].xyz, m[1].xyz), m[0].w, Symmetric(m[2].xyz, m[3].xyz), vec3f(m[1].w, m[2].w, m[3].w));
}

fn packSolidState(solid: SolidState) -> mat4x4f {
  return mat4x4f(
    vec4f(solid.stretch.diagonal, solid.plasticState),
    vec4f(solid.stretch.shear, solid.hourglassForce.x),
    vec4f(solid.stress.diagonal, solid.hourglassForce.y),
    vec4f(solid.stress.shear, solid.hourglassForce.z),
  );
}

fn fluidStateOf(particle: Particle) -> FluidState {
  let m = particle.packedState;
  return FluidState(m[0].x, m[0].y, m[0].z, m[1].xyz);
}

fn packFluidState(fluid: FluidState) -> mat4x4f {
  let scalars = vec4f(fluid.pressure, fluid.expectedKernelSum, fluid.densityAllowance, 0.0);
  return mat4x4f(scalars, vec4f(fluid.laplacian, 0.0), vec4f(), vec4f());
}

fn isEmittedIn(particle: Particle, step: u32) -> bool {
  return particle.life == PENDING && particle.emissionStep == step;
}

fn isActiveIn(particle: Particle, step: u32) -> bool {
  return particle.life == ALIVE || isEmittedIn(particle, step);
}

// The compiler drops the reads of any layer that a stage does not use.
fn loadParticle(particles: texture_2d_array<u32>, p: u32) -> Particle {
  let position = loadBits(particles, p, 0u);
  let velocity = loadBits(particles, p, 1u);
  let integers = loadBits(particles, p, 2u);
  let floats = loadFloats(particles, p, 3u);
  return Particle(
    bitcast<vec3f>(position.xyz), position.w,
    bitcast<vec3f>(velocity.xyz), velocity.w,
    integers.x, integers.y, integers.z, integers.w,
    floats.x, floats.y, floats.z, floats.w,
    mat4x4f(loadFloats(particles, p, 4u), loadFloats(particles, p, 5u), loadFloats(particles, p, 6u), loadFloats(particles, p, 7u)),
  );
}

fn storeParticle(particles: texture_storage_2d_array<rgba32uint, write>, p: u32, it: Particle) {
  storeBits(particles, p, 0u, vec4u(bitcast<vec3u>(it.position), it.id));
  storeBits(particles, p, 1u, vec4u(bitcast<vec3u>(it.velocity), it.material));
  storeBits(particles, p, 2u, vec4u(it.index, it.life, it.emissionStep, it.pin));
  storeFloats(particles, p, 3u, vec4f(it.restVolume, it.nozzleTime, it.confinement, it.plasticStrain));
  storeFloats(particles, p, 4u, it.packedState[0]);
  storeFloats(particles, p, 5u, it.packedState[1]);
  storeFloats(particles, p, 6u, it.packedState[2]);
  storeFloats(particles, p, 7u, it.packedState[3]);
}
