// The external forces of Yu et al. 2024, algorithm 1, other than gravity, and the kill volumes.

import constants::{ATTRACTOR, KILL, MAX_FIELDS, MAX_SHAPES, TURBULENCE, VORTEX, WIND, WORKGROUP_SIZE};
import package::lib::frame::clock::Clock;
import package::lib::frame::params::Params;
import package::lib::frame::range::Range;
import package::lib::kinematic::pose::{Pose, poseIndex};
import package::lib::kinematic::shape::{distanceToPrimitive, Shape};
import package::lib::math::vector::{capLength, directionOf};
import package::lib::points::point::{Motion, Point, storeMotion};
import package::lib::points::sample::{absentSample, storeSample};

struct ForceField {
  center: vec3f,
  strength: f32,
  // A wind's velocity, or a vortex's axis.
  vector: vec3f,
  size: f32,
  // WIND, VORTEX, TURBULENCE, ATTRACTOR or KILL.
  kind: u32,
  // The shapes that make its region. With none it acts everywhere.
  firstShape: u32,
  endShape: u32,
  // The distance beyond the region over which it fades.
  feather: f32,
  actsOutside: u32,
  rate: f32,
  seed: f32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<uniform> page: Range;
@group(0) @binding(2) var<uniform> clock: Clock;
@group(0) @binding(3) var<uniform> fields: array<ForceField, MAX_FIELDS>;
@group(0) @binding(4) var<uniform> shapes: array<Shape, MAX_SHAPES>;
@group(0) @binding(5) var<storage, read> poses: array<Pose>;

@group(0) @binding(6) var<storage, read_write> points: array<Point>;
@group(0) @binding(7) var<storage, read_write> motions: array<Motion>;
@group(0) @binding(8) var sampleTexture: texture_storage_2d<rgba32float, write>;
@group(0) @binding(9) var motionTexture: texture_storage_2d<rgba32float, write>;

fn maskOf(field: ForceField, position: vec3f) -> f32 {
  if (field.firstShape == field.endShape) {
    return 1.0;
  }
  var distance = 1e30;
  for (var s = field.firstShape; s < field.endShape; s++) {
    let pose = poses[poseIndex(shapes[s].pose, clock, params)];
    distance = min(distance, distanceToPrimitive(shapes[s].kind, pose, position).distance);
  }
  let inside = 1.0 - smoothstep(0.0, 1.0, distance / max(field.feather, 1e-9));
  return select(inside, 1.0 - inside, field.actsOutside != 0u);
}

// A sum of transverse waves, so it has no divergence. Its root mean square is 1.
fn turbulenceAt(position: vec3f, phase: f32, seed: f32) -> vec3f {
  var sum = vec3f();
  for (var wave = 0.0; wave < 8.0; wave += 1.0) {
    let random = fract((wave + 1.0 + 8.0 * seed) * vec4f(0.8566749, 0.7338919, 0.6287067, 0.5385973));
    let height = 2.0 * random.x - 1.0;
    let along = vec3f(sqrt(max(1.0 - height * height, 0.0)) * vec2f(cos(6.283 * random.y), sin(6.283 * random.y)), height);
    let across = directionOf(cross(along, random.wzy - 0.5));
    sum += across * sin(6.283 * fract(dot(along, position) * (0.6 + random.z) + phase * (0.5 + random.w) + random.x));
  }
  return 0.5 * sum;
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  let p = page.first + thread.x;
  if (p >= params.count) {
    return;
  }
  let position = points[p].position;
  var motion = motions[p];
  let time = params.frameStartTime + f32(clock.step) * params.dt;
  for (var f = 0u; f < params.fieldCount; f++) {
    let field = fields[f];
    let mask = maskOf(field, position);
    let kick = mask * field.strength * params.dt * f32(motion.inverseMass > 0.0);
    let offset = position - field.center;
    if (field.kind == WIND) {
      // Implicit, so that any drag is stable.
      motion.velocity += (field.vector - motion.velocity) * kick / (1.0 + kick);
    } else if (field.kind == VORTEX) {
      // Like a Rankine vortex: strongest at its radius.
      let around = cross(field.vector, offset) / field.size;
      motion.velocity += kick * 2.0 * around / (1.0 + dot(around, around));
    } else if (field.kind == TURBULENCE) {
      motion.velocity += kick * turbulenceAt(offset / field.size, field.rate * time, field.seed);
    } else if (field.kind == ATTRACTOR) {
      motion.velocity -= kick * capLength(offset / field.size, 1.0);
    } else if (field.kind == KILL && mask > 0.5 && params.isCloth == 0u) {
      points[p].radius = 0.0;
      storeSample(sampleTexture, p, absentSample(position));
    }
  }
  motions[p] = motion;
  storeMotion(motionTexture, p, motion);
}
