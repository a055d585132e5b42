// Warm-starts a fluid's pressure (Macklin and Mueller 2013, eq. 12, from the last step's multiplier), and updates its
// density allowance. Density that the last step's motion does not explain, as of fresh samples or of a stream, would
// burst if it had to go at once. So it is allowed at first, and the allowance decays.

import constants::WORKGROUP_SIZE;
import package::lib::contact::contact::Contacts;
import package::lib::fluid::density::{addWall, impulsesOfPressure, sumDensity};
import package::lib::frame::params::{depthInSpacings, Params};
import package::lib::frame::range::Range;
import package::lib::points::particle::{fluidStateOf, loadParticle};
import package::lib::points::point::{loadMotion, Motion};
import package::lib::points::sample::{isPresent, isSolid, loadSample};
import package::lib::sph::impulses::{Impulses, storeImpulses, velocityAfterGiving};
import package::lib::sph::kernel::{densityExcess, REST_KERNEL_SUM};
import package::lib::sph::multipliers::Multipliers;

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<uniform> page: Range;
@group(0) @binding(2) var sortedParticles: texture_2d_array<u32>;
@group(0) @binding(3) var neighbours: texture_2d_array<u32>;
@group(0) @binding(4) var sampleTexture: texture_2d<f32>;
@group(0) @binding(5) var motionTexture: texture_2d<f32>;
@group(0) @binding(6) var<storage, read> contacts: array<Contacts>;

@group(0) @binding(7) var<storage, read_write> multipliers: array<Multipliers>;
@group(0) @binding(8) var impulseTexture: texture_storage_2d_array<rgba32uint, write>;
@group(0) @binding(9) var<storage, read_write> motions: array<Motion>;

// The fraction of the pressure that is carried over. Above a half, a deep fluid oscillates instead of settling.
const WARM_START = 0.35;
// How fast a positive allowance decays, as a multiple of `params.relaxationRate`.
const ALLOWANCE_DECAY = 0.64;
// Settling leaves a negative allowance, which stands for the compression that holds the fluid up.
const MIN_ALLOWANCE = -0.06;

fn nextAllowance(allowance: f32, unexplained: f32) -> f32 {
  let isSettling = params.isSettling != 0u;
  // A negative allowance decays more slowly in a deeper fluid, whose surface has farther to move.
  let decay = select(f32(!isSettling) / max(depthInSpacings(params), 2.0), ALLOWANCE_DECAY, allowance > 0.0);
  let gained = select(max(unexplained, 0.0), unexplained, isSettling);
  return max(allowance * exp(-params.dt * decay * params.relaxationRate) + gained, MIN_ALLOWANCE);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  let p = page.first + thread.x;
  if (p >= params.count || isSolid(loadSample(sampleTexture, p))) {
    return;
  }
  let sample = loadSample(sampleTexture, p);
  let own = loadMotion(motionTexture, p);
  var impulses = Impulses();
  if (isPresent(sample)) {
    var density = sumDensity(neighbours, sampleTexture, motionTexture, p, 0.0, params);
    let contactCount = contacts[thread.x].count;
    for (var slot = 0u; slot < contactCount; slot++) {
      addWall(&density, contacts[thread.x].slots[slot], own.velocity, 0.0, params);
    }
    let particle = loadParticle(sortedParticles, p);
    let fluid = fluidStateOf(particle);
    let excess = densityExcess(density.kernelSum);
    let allowance = nextAllowance(fluid.densityAllowance, excess + 1.0 - fluid.expectedKernelSum / REST_KERNEL_SUM);
    let pressure = WARM_START * fluid.pressure;
    multipliers[thread.x].pressure = pressure;
    multipliers[thread.x].densityAllowance = min(max(excess, 0.0), allowance);
    impulses = impulsesOfPressure(pressure, density, particle.restVolume, params.dt);
  }
  storeImpulses(impulseTexture, p, impulses, sample);
  motions[p].velocity = velocityAfterGiving(impulses, own, vec3f());
}
