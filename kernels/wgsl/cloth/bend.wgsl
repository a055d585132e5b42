// C = dihedral angle - rest angle, with the gradients of Bridson et al. 2003, section 4.

import constants::WORKGROUP_SIZE;
import package::lib::cloth::constraint::{ClothConstraint, multiplierChange};
import package::lib::frame::params::Params;
import package::lib::frame::range::Range;
import package::lib::points::point::{Motion, Point};

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<uniform> range: Range;
@group(0) @binding(2) var<storage, read> points: array<Point>;

@group(0) @binding(3) var<storage, read_write> clothConstraints: array<ClothConstraint>;
@group(0) @binding(4) var<storage, read_write> motions: array<Motion>;

const TWO_PI = 6.2831853;

// From one vertex to another, at the end of the step.
fn candidateOffset(origin: u32, v: u32) -> vec3f {
  return points[v].position - points[origin].position + params.dt * (motions[v].velocity - motions[origin].velocity);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  let c = range.first + thread.x;
  if (c >= range.end) {
    return;
  }
  let constraint = clothConstraints[c];
  let v = constraint.vertices;
  let edge = candidateOffset(v.z, v.w);
  let first = candidateOffset(v.z, v.x);
  let second = candidateOffset(v.z, v.y);
  // Written so that a collapsed edge gives zero, which a vector's cross product with itself need not.
  let n1 = cross(edge, first);
  let n2 = cross(second, edge);
  let squared = dot(edge, edge);
  if (min(dot(n1, n1), dot(n2, n2)) <= 1e-6 * squared * squared) {
    return;
  }
  let size = sqrt(squared);
  let angle = atan2(dot(cross(normalize(n1), normalize(n2)), edge) / size, dot(normalize(n1), normalize(n2)));
  let error = angle - constraint.rest;

  let g1 = -size * n1 / dot(n1, n1);
  let g2 = -size * n2 / dot(n2, n2);
  let g4 = -(dot(first, edge) * g1 + dot(second, edge) * g2) / squared;
  let g3 = -g1 - g2 - g4;
  let w = vec4f(motions[v.x].inverseMass, motions[v.y].inverseMass, motions[v.z].inverseMass, motions[v.w].inverseMass);
  let inverseMass = dot(w, vec4f(dot(g1, g1), dot(g2, g2), dot(g3, g3), dot(g4, g4)));
  let change = multiplierChange(constraint, error - TWO_PI * round(error / TWO_PI), inverseMass, params.dt);
  clothConstraints[c].multiplier = constraint.multiplier + change;
  let impulse = change / params.dt;
  motions[v.x].velocity += w.x * (impulse * g1);
  motions[v.y].velocity += w.y * (impulse * g2);
  motions[v.z].velocity += w.z * (impulse * g3);
  motions[v.w].velocity += w.w * (impulse * g4);
}
