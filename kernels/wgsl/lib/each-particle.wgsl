// One thread a particle. The stage that includes this defines `visit`.

// Where a buffer is larger than one binding, a stage is dispatched a page of particles at a time.
@group(0) @binding(1) var<uniform> page: Span;

// The index into those buffers, of which only this page is bound. PAGED_BYTES in layout.ts lists them.
fn inPage(p: u32) -> u32 {
  return p - page.first;
}

@compute @workgroup_size(PARTICLE_GROUP)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  if (page.first + thread.x < params.count) {
    visit(page.first + thread.x);
  }
}
