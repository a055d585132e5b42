// The planes of the surfaces near each particle: a layer for each contact with a collider, then one for the nearest
// cloth. Each is a normal and the particle's distance along it, or all zeros.

import constants::CONTACT_SLOTS;
import package::lib::points::texels::loadFloats;

const CLOTH_WALL = CONTACT_SLOTS;

fn loadWalls(walls: texture_2d_array<u32>, p: u32) -> mat4x4f {
  return mat4x4f(loadFloats(walls, p, 0u), loadFloats(walls, p, 1u), loadFloats(walls, p, 2u), loadFloats(walls, p, 3u));
}

// Whether a point at this offset from a particle lies behind any of its walls.
fn isBehind(planes: mat4x4f, offset: vec3f) -> bool {
  return any(vec4f(offset, 1.0) * planes < vec4f());
}
