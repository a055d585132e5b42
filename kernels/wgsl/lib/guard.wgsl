// The swept test that stops leaks: with the final velocity, no point may pass through a triangle during the step.
// It works in the point's frame, by conservative advancement (Mirtich 1996), so both may move at any speed.
// The stage that includes this defines `mayBeOwn`: whether the points are the triangles' own vertices.
//#include triangles contact set-motion

@group(0) @binding(10) var<storage, read> places: array<Place>;

const ROUNDS = 4;

struct Hit {
  // As a share of the step.
  time: f32,
  normal: vec3f,
  // How far in front of the struck point the particle would end the step.
  clearance: f32,
  triangle: Triangle,
}

var<private> hit: Hit;
var<private> velocity: vec3f;
var<private> skin: f32;

fn mayMatter(at: u32, position: vec3f) -> bool {
  return true;
}

fn meet(p: u32, position: vec3f, triangle: Triangle) {
  if (mayBeOwn() && isOwnTriangle(p, triangle)) {
    return;
  }
  let corners = cornersOf(triangle, position);
  let travel = params.dt * (velocitiesOf(triangle) - mat3x3f(velocity, velocity, velocity));
  var near = nearestOn(corners);
  // A point that is already well inside the skin has hit unless it is on its way out.
  let isDeep = near.distance < 0.5 * skin && -dot(near.normal, (corners + travel) * near.weights) < 0.5 * skin;
  let touching = select(min(skin, 0.9 * near.distance), skin, isDeep);
  var time = 0.0;
  for (var advance = 0; advance < 16 && near.distance >= touching; advance++) {
    // Until its fastest corner reaches the plane through the point, the triangle cannot touch it.
    let closing = near.normal * travel;
    time += (near.distance - 0.5 * touching) / max(max(closing.x, max(closing.y, closing.z)), 1e-20);
    if (time >= hit.time) {
      return;
    }
    near = nearestOn(corners + time * travel);
  }
  hit = Hit(time, near.normal, -dot(near.normal, (corners + travel) * near.weights), triangle);
}

// The velocity that keeps a point where it is relative to a triangle. If the mesh is rigid, that cannot cross it.
fn ridingVelocity(position: vec3f, triangle: Triangle) -> vec3f {
  let start = cornersOf(triangle, position);
  let velocities = velocitiesOf(triangle);
  let end = start + params.dt * velocities;
  let face = cross(start[1] - start[0], start[2] - start[0]);
  let squared = dot(face, face);
  let weights = (face * mat3x3f(cross(start[1], start[2]), cross(start[2], start[0]), cross(start[0], start[1]))) / squared;
  let turned = normalize(cross(end[1] - end[0], end[2] - end[0])) - normalize(face);
  let riding = velocities * weights - dot(start[0], normalize(face)) * turned / params.dt;
  let hasArea = squared > 1e-12 * dot(start[1] - start[0], start[1] - start[0]) * dot(start[2] - start[0], start[2] - start[0]);
  // Beside a sliver of crumpled cloth, that would extrapolate to any speed.
  let fastest = max(length(velocities[0]), max(length(velocities[1]), length(velocities[2])));
  return select(velocities * nearestOn(start).weights, riding, hasArea && !exceeds(riding, 2.0 * fastest));
}

// False if no velocity was found that keeps the point clear.
fn guard(p: u32) -> bool {
  velocity = motions[p].velocity;
  skin = SKIN * radiusOf(places[p]);
  for (var round = 0; round <= ROUNDS + 1; round++) {
    hit.time = 1.0;
    // The last round only asks whether it would really cross.
    skin *= select(1.0, 0.05, round > ROUNDS);
    searchAlong(p, places[p].position, velocity, skin);
    if (hit.time >= 1.0 || round > ROUNDS) {
      break;
    }
    // Sliding clear is tried first. In a wedge that never ends, so the point rides with the surface instead.
    if (round < ROUNDS) {
      velocity += hit.normal * max(1.25 * skin - hit.clearance, 0.25 * skin) / params.dt;
    } else {
      velocity = ridingVelocity(places[p].position, hit.triangle);
    }
  }
  setMotion(p, Motion(velocity, motions[p].inverseMass));
  return hit.time >= 1.0 || hit.clearance > skin;
}
