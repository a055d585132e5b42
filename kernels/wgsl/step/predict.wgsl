// v = v^n + dt g, and the current volume V = V0 det F (Yu et al. 2024, algorithm 1 and section 3.2).
// In a step that searches, this is also the last pass of the sort, and moves each particle to its slot in cell order.

import constants::{FLUID, HAS_PINS, MATERIAL_SLOTS, WORKGROUP_SIZE};
import package::lib::frame::clock::{Clock, isSearching};
import package::lib::frame::params::Params;
import package::lib::frame::range::Range;
import package::lib::kinematic::pose::{Pose, poseIndex, velocityAt};
import package::lib::material::material::{hasFlag, Material};
import package::lib::math::tensor::{expand, IDENTITY};
import package::lib::points::particle::{isActiveIn, loadParticle, Particle, solidStateOf, storeParticle};
import package::lib::points::point::{Motion, Point, storeMotion};
import package::lib::points::sample::{absentSample, storeSample};
import package::lib::points::texels::loadBits;
import package::lib::search::grid::{ABSENT_KEY, bucketOf, cellOf, keyOf, latticeOf};

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<uniform> page: Range;
@group(0) @binding(2) var<uniform> clock: Clock;
@group(0) @binding(3) var<uniform> materials: array<Material, MATERIAL_SLOTS>;
@group(0) @binding(4) var<storage, read> poses: array<Pose>;
@group(0) @binding(5) var<storage, read> bucketStarts: array<u32>;
@group(0) @binding(6) var bucketEntries: texture_2d_array<u32>;
@group(0) @binding(7) var unsortedParticles: texture_2d_array<u32>;

@group(0) @binding(8) var sortedParticles: texture_storage_2d_array<rgba32uint, write>;
@group(0) @binding(9) var<storage, read_write> keys: array<u32>;
@group(0) @binding(10) var<storage, read_write> points: array<Point>;
@group(0) @binding(11) var<storage, read_write> motions: array<Motion>;
@group(0) @binding(12) var sampleTexture: texture_storage_2d<rgba32float, write>;
@group(0) @binding(13) var motionTexture: texture_storage_2d<rgba32float, write>;

fn comesBefore(a: vec3i, b: vec3i) -> bool {
  return a.z < b.z || (a.z == b.z && (a.y < b.y || (a.y == b.y && a.x < b.x)));
}

// Ranking each bucket by cell and id undoes the order in which the atomics ran, so that a bake repeats byte for byte.
fn slotInCellOrder(particle: Particle) -> u32 {
  let cell = cellOf(particle.position, params);
  let bucket = bucketOf(cell, params);
  var slot = bucketStarts[bucket];
  let end = bucketStarts[bucket + 1u];
  for (var at = slot; at < end; at++) {
    let entry = loadBits(bucketEntries, at, 0u);
    let other = vec3i(entry.xyz);
    slot += u32(comesBefore(other, cell) || (all(other == cell) && entry.w < particle.id));
  }
  return slot;
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  let lastSlot = page.first + thread.x;
  if (lastSlot >= params.count) {
    return;
  }
  let particle = loadParticle(unsortedParticles, lastSlot);
  let isActive = isActiveIn(particle, clock.step);
  var p = lastSlot;
  if (isSearching(clock)) {
    p = slotInCellOrder(particle);
    keys[p] = keyOf(latticeOf(particle.position, params)) | select(ABSENT_KEY, 0u, isActive);
  }

  var sample = absentSample(particle.position);
  var motion = Motion(particle.velocity, 0.0);
  if (isActive) {
    let material = materials[particle.material];
    let volumeRatio = sqrt(max(determinant(IDENTITY + expand(solidStateOf(particle).stretch)), 1e-12));
    sample.solidVolume = select(particle.restVolume * volumeRatio, 0.0, hasFlag(material, FLUID));
    sample.volume = select(sample.solidVolume, particle.restVolume, hasFlag(material, FLUID));
    motion = Motion(particle.velocity + params.dt * params.gravity, 1.0 / (material.density * particle.restVolume));
    if (HAS_PINS && particle.pin > 0u) {
      motion = Motion(velocityAt(poses[poseIndex(particle.pin - 1u, clock, params)], particle.position), 0.0);
    }
  }
  storeParticle(sortedParticles, p, particle);
  // The contact radius is half a spacing, like that of the spheres that are drawn.
  points[p] = Point(particle.position, select(0.0, 0.5 * params.spacing, isActive));
  motions[p] = motion;
  storeSample(sampleTexture, p, sample);
  storeMotion(motionTexture, p, motion);
}
