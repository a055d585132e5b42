// One thread for each entry of a span. The stage that includes this defines `visit`.

@group(0) @binding(6) var<uniform> span: Span;

@compute @workgroup_size(PARTICLE_GROUP)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  if (span.first + thread.x < span.end) {
    visit(span.first + thread.x);
  }
}
