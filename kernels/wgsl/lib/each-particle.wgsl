// One thread a particle. The stage that includes this defines `visit`.
@compute @workgroup_size(PARTICLE_GROUP)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  if (thread.x < params.count) {
    visit(thread.x);
  }
}
