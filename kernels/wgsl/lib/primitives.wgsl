// Every primitive is convex, so it lies wholly behind a plane that touches it. Holding a particle in front of that
// plane for the step means that it cannot pass through at any speed.
//#include poses solids

// In the order of PRIMITIVE_KINDS.
const GROUND = 0u;
const BOX = 1u;
const SPHERE = 2u;
const CYLINDER = 3u;

struct Separation {
  normal: vec3f,
  distance: f32,
}

// `excess` is how far the point lies beyond each pair of faces. Inside, the nearest face is the way out.
fn outwardShares(excess: vec3f) -> vec3f {
  let largest = max(excess.x, max(excess.y, excess.z));
  if (largest > 1e-12) {
    return max(excess, vec3f(0.0)) / largest;
  }
  let sideways = select(vec3f(0.0, 0.0, 1.0), vec3f(1.0, 0.0, 0.0), excess.x >= excess.z);
  return select(sideways, vec3f(0.0, 1.0, 0.0), excess.y >= max(excess.x, excess.z));
}

fn directionOf(v: vec3f) -> vec3f {
  return select(vec3f(1.0, 0.0, 0.0), normalize(v), dot(v, v) > 1e-20);
}

fn separationFrom(solid: Solid, position: vec3f) -> Separation {
  let worldToLocal = poses[poseIndex(solid.pose)].worldToLocal;
  let local = worldToLocal * vec4f(position, 1.0);
  let toWorld = transpose(mat3x3f(worldToLocal[0], worldToLocal[1], worldToLocal[2]));
  let halfSize = 1.0 / vec3f(length(toWorld[0]), length(toWorld[1]), length(toWorld[2]));
  let side = select(vec3f(1.0), vec3f(-1.0), local < vec3f(0.0));

  // The plane is dot(normal, x) = support in local space. It starts as the ground.
  var normal = vec3f(0.0, 1.0, 0.0);
  var support = 0.0;
  if (solid.kind == BOX) {
    normal = outwardShares((abs(local) - 1.0) * halfSize) * side * halfSize;
    support = dot(normal, side);
  } else if (solid.kind == SPHERE) {
    normal = directionOf(local);
    support = 1.0;
  } else if (solid.kind == CYLINDER) {
    let radial = directionOf(vec3f(local.x, 0.0, local.z));
    let size = vec2f(1.0 / length(toWorld * radial), halfSize.y);
    let shares = outwardShares(vec3f((vec2f(dot(local, radial), abs(local.y)) - 1.0) * size, -1e30)).xy * size;
    normal = shares.x * radial + vec3f(0.0, shares.y * side.y, 0.0);
    support = shares.x + shares.y;
  }
  let worldNormal = toWorld * normal;
  let scale = 1.0 / length(worldNormal);
  return Separation(worldNormal * scale, (dot(normal, local) - support) * scale);
}

// The point of a box, a sphere or a cylinder that lies farthest along a direction.
fn farthestOn(solid: Solid, direction: vec3f) -> vec3f {
  let localToWorld = poses[poseIndex(solid.pose)].localToWorld;
  let local = (direction * localToWorld).xyz;
  var point = sign(local);
  if (solid.kind == SPHERE) {
    point = directionOf(local);
  } else if (solid.kind == CYLINDER) {
    point = directionOf(vec3f(local.x, 0.0, local.z)) + vec3f(0.0, point.y, 0.0);
  }
  return localToWorld * vec4f(point, 1.0);
}

fn surfaceVelocityOf(solid: Solid, position: vec3f, separation: Separation) -> vec3f {
  return velocityWith(solid.pose, position - separation.distance * separation.normal);
}
