// Takes a particle whose gap is closing shut out of the step, before CCD would force it through a collider.
// One that is only squeezed hard gets less friction, so that it can slide out before then.

import constants::{KEEPS_VOLUME, MATERIAL_SLOTS, WORKGROUP_SIZE};
import package::lib::contact::contact::Contacts;
import package::lib::frame::params::Params;
import package::lib::frame::range::Range;
import package::lib::material::material::{hasFlag, Material};
import package::lib::material::overpressure::{FLOWING_LEVEL, fractionWithin, pressureOf};
import package::lib::points::particle::loadParticle;
import package::lib::points::point::{Motion, Point, storeMotion};
import package::lib::points::sample::{absentSample, storeSample};

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<uniform> page: Range;
@group(0) @binding(2) var<uniform> materials: array<Material, MATERIAL_SLOTS>;
@group(0) @binding(3) var sortedParticles: texture_2d_array<u32>;

@group(0) @binding(4) var<storage, read_write> contacts: array<Contacts>;
@group(0) @binding(5) var<storage, read_write> points: array<Point>;
@group(0) @binding(6) var<storage, read_write> motions: array<Motion>;
@group(0) @binding(7) var sampleTexture: texture_storage_2d<rgba32float, write>;
@group(0) @binding(8) var motionTexture: texture_storage_2d<rgba32float, write>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  let p = page.first + thread.x;
  if (p >= params.count) {
    return;
  }
  let particle = loadParticle(sortedParticles, p);
  if (contacts[thread.x].isCrushed != 0u) {
    points[p].radius = 0.0;
    motions[p] = Motion();
    storeSample(sampleTexture, p, absentSample(particle.position));
    storeMotion(motionTexture, p, Motion());
  }
  let material = materials[particle.material];
  let fraction = fractionWithin(FLOWING_LEVEL, pressureOf(particle, material), particle, material, params);
  if (fraction < 1.0 && hasFlag(material, KEEPS_VOLUME)) {
    for (var slot = 0u; slot < contacts[thread.x].count; slot++) {
      contacts[thread.x].slots[slot].friction *= fraction;
    }
  }
}
