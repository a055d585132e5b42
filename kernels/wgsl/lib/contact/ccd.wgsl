// Continuous collision detection (CCD) of a point against a moving triangle, by conservative advancement (Mirtich 1996).
// It works in the point's frame, so both may move at any speed.

import package::lib::math::triangle::closestOnTriangle;
import package::lib::math::vector::{exceeds, maxOf};

struct Impact {
  // As a fraction of the step. It is 1 if there is none.
  time: f32,
  normal: vec3f,
  // How far in front of the struck point the moving point would end the step.
  clearance: f32,
}

// When the triangle first comes within `margin` of the origin, if that is before the time `before`.
fn timeOfImpact(corners: mat3x3f, displacements: mat3x3f, margin: f32, before: f32) -> Impact {
  var near = closestOnTriangle(corners);
  // A point that is already well inside the margin has hit, unless it is on its way out.
  let isDeep = near.distance < 0.5 * margin && -dot(near.normal, (corners + displacements) * near.weights) < 0.5 * margin;
  let touching = select(min(margin, 0.9 * near.distance), margin, isDeep);
  var time = 0.0;
  for (var advance = 0; advance < 16 && near.distance >= touching; advance++) {
    // Until its fastest corner reaches the plane through the point, the triangle cannot touch it.
    time += (near.distance - 0.5 * touching) / max(maxOf(near.normal * displacements), 1e-20);
    if (time >= before) {
      return Impact(1.0, vec3f(), 0.0);
    }
    near = closestOnTriangle(corners + time * displacements);
  }
  return Impact(time, near.normal, -dot(near.normal, (corners + displacements) * near.weights));
}

// The velocity that keeps the origin where it is relative to a triangle. If the mesh is rigid, that cannot cross it.
fn velocityWithTriangle(start: mat3x3f, velocities: mat3x3f, dt: f32) -> vec3f {
  let end = start + dt * velocities;
  let face = cross(start[1] - start[0], start[2] - start[0]);
  let squared = dot(face, face);
  let weights = (face * mat3x3f(cross(start[1], start[2]), cross(start[2], start[0]), cross(start[0], start[1]))) / squared;
  let turned = normalize(cross(end[1] - end[0], end[2] - end[0])) - normalize(face);
  let rigid = velocities * weights - dot(start[0], normalize(face)) * turned / dt;
  let hasArea = squared > 1e-12 * dot(start[1] - start[0], start[1] - start[0]) * dot(start[2] - start[0], start[2] - start[0]);
  // Beside a sliver of crumpled cloth, that would extrapolate to any speed.
  let fastest = max(length(velocities[0]), max(length(velocities[1]), length(velocities[2])));
  return select(velocities * closestOnTriangle(start).weights, rigid, hasArea && !exceeds(rigid, 2.0 * fastest));
}
