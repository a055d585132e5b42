// Position correction (Yu et al. 2024, eq. 21) as a coloured Gauss-Seidel sweep.

import constants::SWEEP_GROUP;
import package::lib::frame::params::Params;
import package::lib::frame::range::Range;
import package::lib::points::point::Motion;
import package::lib::points::sample::{isPresent, loadSample};
import package::lib::search::neighbours::{neighbourAt, neighbourCount};
import package::lib::sph::separation::separatingImpulse;

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<uniform> colour: Range;
@group(0) @binding(2) var neighbours: texture_2d_array<u32>;
@group(0) @binding(3) var sampleTexture: texture_2d<f32>;
@group(0) @binding(4) var<storage, read> colouredCells: array<Range>;

@group(0) @binding(5) var<storage, read_write> motions: array<Motion>;

fn separateParticle(p: u32) {
  let sample = loadSample(sampleTexture, p);
  var own = motions[p];
  let count = select(0u, neighbourCount(neighbours, p), isPresent(sample));
  for (var k = 0u; k < count; k++) {
    let b = neighbourAt(neighbours, p, k);
    let neighbour = loadSample(sampleTexture, b);
    let other = motions[b];
    let impulse = separatingImpulse(neighbour.position - sample.position, own, other, params);
    if (isPresent(neighbour) && any(impulse != vec3f())) {
      motions[b].velocity = other.velocity + other.inverseMass * impulse;
      own.velocity -= own.inverseMass * impulse;
    }
  }
  motions[p].velocity = own.velocity;
}

@compute @workgroup_size(SWEEP_GROUP)
fn main(@builtin(global_invocation_id) thread: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let cells = colouredCells[colour.first];
  for (var at = cells.first + thread.x; at < cells.end; at += groups.x * SWEEP_GROUP) {
    let cell = colouredCells[at];
    for (var p = cell.first; p < cell.end; p++) {
      separateParticle(p);
    }
  }
}
