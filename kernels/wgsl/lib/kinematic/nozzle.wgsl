import package::lib::frame::clock::Clock;
import package::lib::frame::params::Params;

// What a stream does to the particles that are still inside its emitter, during one step. `nozzles` has a row of these
// for each step of the frame, with an entry for each material.
struct Nozzle {
  // Maps a point to the velocity that the stream has there.
  velocityField: mat4x3f,
  // The most by which it can change a particle's velocity in a step.
  maxVelocityChange: f32,
  // The stream's speed over its usual one.
  flowRate: f32,
  // Set if it has no velocity field, as on a deforming mesh, so that each particle keeps the velocity that it has.
  keepsVelocity: u32,
}

fn nozzleIndex(material: u32, clock: Clock, params: Params) -> u32 {
  return clock.step * params.nozzleStride + material;
}
