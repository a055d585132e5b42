// What each emitter's stream does in each step of the frame.
//#include clock

struct Nozzle {
  // Maps a point to the velocity that the stream has there.
  velocityField: mat4x3f,
  // The most by which it can change a particle's velocity in a step.
  push: f32,
  // The stream's speed over its usual one.
  flowRate: f32,
  // 1 if it has no such field, as on a deforming mesh, and each particle keeps the velocity that it has.
  coasts: u32,
}

@group(0) @binding(28) var<storage, read> nozzles: array<Nozzle>;

fn nozzleOf(particle: Particle) -> Nozzle {
  return nozzles[clock.step * params.nozzleStride + particle.material];
}
