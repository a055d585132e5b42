// Reading the particles. What a stage does not use of one is not fetched.
//#include texels

@group(0) @binding(40) var state: texture_2d_array<u32>;

fn particleAt(p: u32) -> Particle {
  let place = bitsAt(state, p, 0u);
  let motion = bitsAt(state, p, 1u);
  let stretchDiagonal = floatsAt(state, p, 2u);
  let stretchShear = floatsAt(state, p, 3u);
  let stressDiagonal = bitsAt(state, p, 4u);
  let stressShear = bitsAt(state, p, 5u);
  let bond = floatsAt(state, p, 6u);
  let shown = floatsAt(state, p, 7u);
  return Particle(
    bitcast<vec3f>(place.xyz), place.w,
    bitcast<vec3f>(motion.xyz), motion.w,
    stretchDiagonal.xyz, stretchDiagonal.w,
    stretchShear.xyz, stretchShear.w,
    bitcast<vec3f>(stressDiagonal.xyz), stressDiagonal.w,
    bitcast<vec3f>(stressShear.xyz), stressShear.w,
    bond.xyz, bond.w,
    shown.x, shown.y, shown.z, shown.w,
  );
}
