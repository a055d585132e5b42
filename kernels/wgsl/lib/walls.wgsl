// The planes of the surfaces near each particle: a layer for each contact, then one for the nearest cloth.
// Each is a normal and the particle's distance along it, or all zeros.
//#include texels

@group(0) @binding(47) var walls: texture_2d_array<u32>;

fn wallsOf(p: u32) -> mat4x4f {
  return mat4x4f(floatsAt(walls, p, 0u), floatsAt(walls, p, 1u), floatsAt(walls, p, 2u), floatsAt(walls, p, 3u));
}

// Whether a point at this offset from a particle lies behind any of its walls.
fn isBehind(planes: mat4x4f, offset: vec3f) -> bool {
  return any(vec4f(offset, 1.0) * planes < vec4f());
}
