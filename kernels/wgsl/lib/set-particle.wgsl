//#include texels

@group(0) @binding(41) var stateOut: texture_storage_2d_array<rgba32uint, write>;

fn setParticle(p: u32, it: Particle) {
  let texel = texelOf(p);
  textureStore(stateOut, texel, 0u, vec4u(bitcast<vec3u>(it.position), it.id));
  textureStore(stateOut, texel, 1u, vec4u(bitcast<vec3u>(it.velocity), it.material));
  textureStore(stateOut, texel, 2u, bitsOf(it.stretchDiagonal, it.restVolume));
  textureStore(stateOut, texel, 3u, bitsOf(it.stretchShear, it.plasticState));
  textureStore(stateOut, texel, 4u, vec4u(bitcast<vec3u>(it.stressDiagonal), it.life));
  textureStore(stateOut, texel, 5u, vec4u(bitcast<vec3u>(it.stressShear), it.pin));
  textureStore(stateOut, texel, 6u, bitsOf(it.bond, it.held));
  textureStore(stateOut, texel, 7u, bitsOf(vec3f(it.birthTime, it.equivalentStress, it.plasticStrain), it.confinement));
}
