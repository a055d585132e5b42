// Rejects the particles that are emitted in this step and have no room. A single release may not land on other particles.
// A stream may, since it has a rate to deliver and position correction parts them, until its nozzle is choked.

import constants::{ALIVE, WORKGROUP_SIZE};
import package::lib::frame::clock::Clock;
import package::lib::frame::params::Params;
import package::lib::frame::range::Range;
import package::lib::frame::status::Status;
import package::lib::points::particle::{isEmittedIn, loadParticle};
import package::lib::points::point::{Motion, Point, storeMotion};
import package::lib::points::sample::{absentSample, storeSample};
import package::lib::search::grid::{bucketOf, cellAround, cellOf};
import package::lib::sph::kernel::kernelValue;

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<uniform> page: Range;
@group(0) @binding(2) var<uniform> clock: Clock;
@group(0) @binding(3) var sortedParticles: texture_2d_array<u32>;
@group(0) @binding(4) var<storage, read> bucketStarts: array<u32>;

@group(0) @binding(5) var<storage, read_write> points: array<Point>;
@group(0) @binding(6) var<storage, read_write> motions: array<Motion>;
@group(0) @binding(7) var sampleTexture: texture_storage_2d<rgba32float, write>;
@group(0) @binding(8) var motionTexture: texture_storage_2d<rgba32float, write>;
@group(0) @binding(9) var<storage, read_write> status: Status;

// The room that a new particle needs, in spacings. It is just under the distance that position correction keeps.
const CLEARANCE = 0.7;
// A nozzle is choked above this kernel sum at its back. A free stream gives 1/3, and one inside other material 4/3.
const CHOKED_KERNEL_SUM = 2.0;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  let p = page.first + thread.x;
  if (p >= params.count || !isEmittedIn(loadParticle(sortedParticles, p), clock.step)) {
    return;
  }
  let particle = loadParticle(sortedParticles, p);
  let position = particle.position;
  var nearest = 1e30;
  var kernelSum = 0.0;
  for (var n = 0u; n < 27u; n++) {
    let cell = cellAround(cellOf(position, params), n);
    let bucket = bucketOf(cell, params);
    for (var b = bucketStarts[bucket]; b < bucketStarts[bucket + 1u]; b++) {
      let other = loadParticle(sortedParticles, b);
      // Of two that are emitted together, the lower id goes first.
      let isThere = other.life == ALIVE || (isEmittedIn(other, clock.step) && other.id < particle.id);
      // Two of these cells may share a bucket.
      if (isThere && all(cellOf(other.position, params) == cell)) {
        nearest = min(nearest, distance(other.position, position));
        kernelSum += other.restVolume * kernelValue(other.position - position, params);
      }
    }
  }
  let isTooClose = nearest < CLEARANCE * params.spacing;
  let isChoked = kernelSum > CHOKED_KERNEL_SUM;
  if (select(isTooClose, isChoked, particle.nozzleTime > 0.0)) {
    points[p].radius = 0.0;
    motions[p] = Motion();
    storeSample(sampleTexture, p, absentSample(position));
    storeMotion(motionTexture, p, Motion());
    atomicAdd(&status.rejected, 1u);
  }
}
