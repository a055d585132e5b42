// The paper's solver (Yu et al. 2024, eq. 19): each constraint moves its neighbours at once. A dispatch takes the cells
// of one colour, as lib/search/colours.wgsl describes.

import constants::{MATERIAL_SLOTS, SWEEP_GROUP};
import package::lib::frame::params::Params;
import package::lib::frame::range::Range;
import package::lib::material::material::Material;
import package::lib::math::tensor::outer;
import package::lib::points::particle::loadParticle;
import package::lib::points::point::Motion;
import package::lib::points::sample::{isSolid, loadSample};
import package::lib::search::neighbours::{neighbourAt, neighbourCount};
import package::lib::solid::constraint::solveConstraint;
import package::lib::sph::gradient::correctedIncrement;
import package::lib::sph::kernel::gradientWeight;
import package::lib::sph::stencil::loadStencil;

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<uniform> colour: Range;
@group(0) @binding(2) var<uniform> materials: array<Material, MATERIAL_SLOTS>;
@group(0) @binding(3) var sortedParticles: texture_2d_array<u32>;
@group(0) @binding(4) var neighbours: texture_2d_array<u32>;
@group(0) @binding(5) var sampleTexture: texture_2d<f32>;
@group(0) @binding(6) var stencils: texture_2d_array<u32>;
@group(0) @binding(7) var<storage, read> colouredCells: array<Range>;

@group(0) @binding(8) var<storage, read_write> lambdas: array<f32>;
@group(0) @binding(9) var<storage, read_write> motions: array<Motion>;

fn solveParticle(p: u32, position: vec3f) {
  let count = neighbourCount(neighbours, p);
  let velocity = motions[p].velocity;
  var gradient = mat3x3f();
  for (var k = 0u; k < count; k++) {
    let b = neighbourAt(neighbours, p, k);
    gradient += outer(motions[b].velocity - velocity, gradientWeight(position, loadSample(sampleTexture, b), params));
  }
  let particle = loadParticle(sortedParticles, p);
  let stencil = loadStencil(stencils, p);
  let increment = correctedIncrement(gradient, stencil, params);
  let update = solveConstraint(particle, materials[particle.material], stencil, increment, lambdas[p], 1.0, params.dt);
  lambdas[p] += update.change;
  for (var k = 0u; k < count; k++) {
    let b = neighbourAt(neighbours, p, k);
    let weight = gradientWeight(position, loadSample(sampleTexture, b), params);
    // A neighbour with no weight may be far away, where another thread is writing to it.
    if (any(weight != vec3f())) {
      motions[b].velocity += motions[b].inverseMass * (update.impulse * weight);
    }
  }
  motions[p].velocity -= motions[p].inverseMass * (update.impulse * stencil.weightSum);
}

@compute @workgroup_size(SWEEP_GROUP)
fn main(@builtin(global_invocation_id) thread: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let cells = colouredCells[colour.first];
  for (var at = cells.first + thread.x; at < cells.end; at += groups.x * SWEEP_GROUP) {
    let cell = colouredCells[at];
    for (var p = cell.first; p < cell.end; p++) {
      let sample = loadSample(sampleTexture, p);
      if (isSolid(sample)) {
        solveParticle(p, sample.position);
      }
    }
  }
}
