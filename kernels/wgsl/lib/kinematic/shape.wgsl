import constants::{BOX, CYLINDER, SPHERE};
import package::lib::kinematic::pose::{Pose, velocityAt};
import package::lib::math::vector::{directionOf, maxOf};

// A collider, a sheet of cloth, or a part of a force's region.
struct Shape {
  // Of a primitive: GROUND, BOX, SPHERE or CYLINDER, and the index of its pose.
  kind: u32,
  pose: u32,
  friction: f32,
  // In pascals.
  stickiness: f32,
}

// A point's signed distance from a primitive, and the outward normal.
struct SignedDistance {
  normal: vec3f,
  distance: f32,
}

// The direction out of a box. `excess` is how far the point lies beyond each pair of faces.
fn outOfBox(excess: vec3f) -> vec3f {
  let largest = maxOf(excess);
  if (largest > 1e-12) {
    return max(excess, vec3f(0.0)) / largest;
  }
  // Inside, the nearest face is the way out.
  let sideways = select(vec3f(0.0, 0.0, 1.0), vec3f(1.0, 0.0, 0.0), excess.x >= excess.z);
  return select(sideways, vec3f(0.0, 1.0, 0.0), excess.y >= max(excess.x, excess.z));
}

// Every primitive is convex, so it lies wholly behind the plane that this gives. A point that is held in front of that
// plane for the step cannot pass through at any speed.
fn distanceToPrimitive(kind: u32, pose: Pose, position: vec3f) -> SignedDistance {
  let local = pose.worldToLocal * vec4f(position, 1.0);
  let toWorld = transpose(mat3x3f(pose.worldToLocal[0], pose.worldToLocal[1], pose.worldToLocal[2]));
  let halfSize = 1.0 / vec3f(length(toWorld[0]), length(toWorld[1]), length(toWorld[2]));
  let side = select(vec3f(1.0), vec3f(-1.0), local < vec3f(0.0));

  // The plane is dot(normal, x) = support in local space. It starts as the ground.
  var normal = vec3f(0.0, 1.0, 0.0);
  var support = 0.0;
  if (kind == BOX) {
    normal = outOfBox((abs(local) - 1.0) * halfSize) * side * halfSize;
    support = dot(normal, side);
  } else if (kind == SPHERE) {
    normal = directionOf(local);
    support = 1.0;
  } else if (kind == CYLINDER) {
    let radial = directionOf(vec3f(local.x, 0.0, local.z));
    let size = vec2f(1.0 / length(toWorld * radial), halfSize.y);
    let outward = outOfBox(vec3f((vec2f(dot(local, radial), abs(local.y)) - 1.0) * size, -1e30)).xy * size;
    normal = outward.x * radial + vec3f(0.0, outward.y * side.y, 0.0);
    support = outward.x + outward.y;
  }
  let worldNormal = toWorld * normal;
  let scale = 1.0 / length(worldNormal);
  return SignedDistance(worldNormal * scale, (dot(normal, local) - support) * scale);
}

// The point of a box, a sphere or a cylinder that lies farthest along a direction.
fn supportPoint(kind: u32, pose: Pose, direction: vec3f) -> vec3f {
  let local = (direction * pose.localToWorld).xyz;
  var point = sign(local);
  if (kind == SPHERE) {
    point = directionOf(local);
  } else if (kind == CYLINDER) {
    point = directionOf(vec3f(local.x, 0.0, local.z)) + vec3f(0.0, point.y, 0.0);
  }
  return pose.localToWorld * vec4f(point, 1.0);
}

// Of the point of the surface that is closest to `position`.
fn surfaceVelocityOf(pose: Pose, position: vec3f, closest: SignedDistance) -> vec3f {
  return velocityAt(pose, position - closest.distance * closest.normal);
}
