// C = |x1 - x2| - rest length (Mueller et al. 2007, section 3.3).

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

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  let c = range.first + thread.x;
  if (c >= range.end) {
    return;
  }
  let constraint = clothConstraints[c];
  let v = constraint.vertices;
  let first = motions[v.x];
  let second = motions[v.y];
  let edge = points[v.x].position - points[v.y].position + params.dt * (first.velocity - second.velocity);
  let size = max(length(edge), 1e-12);
  let change = multiplierChange(constraint, size - constraint.rest, first.inverseMass + second.inverseMass, params.dt);
  clothConstraints[c].multiplier = constraint.multiplier + change;
  let impulse = edge / size * (change / params.dt);
  motions[v.x].velocity = first.velocity + first.inverseMass * impulse;
  motions[v.y].velocity = second.velocity - second.inverseMass * impulse;
}
