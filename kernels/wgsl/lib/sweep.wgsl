// Coloured Gauss-Seidel (Yu et al. 2024, section 4.3): a dispatch takes the cells of one colour, a thread walks
// the particles of a cell in turn, and the stage that includes this defines `visit`.

// Its first entry is the colour.
@group(0) @binding(6) var<uniform> span: Span;
// Where each colour's cells begin, then the first and the end particle of every cell, grouped by colour.
@group(0) @binding(7) var<storage, read> colouredCells: array<vec2u>;

@compute @workgroup_size(SWEEP_GROUP)
fn main(@builtin(global_invocation_id) thread: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let cells = colouredCells[span.first];
  for (var at = cells.x + thread.x; at < cells.y; at += groups.x * SWEEP_GROUP) {
    let cell = colouredCells[at];
    for (var p = cell.x; p < cell.y; p++) {
      visit(p);
    }
  }
}
