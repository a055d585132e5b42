// The warm start: the last step's stress acts at once, so that the iterations only have to find its change.
//#include stress each-particle

@group(0) @binding(10) var<storage, read> sorted: array<Particle>;
@group(0) @binding(11) var<storage, read_write> strains: array<Symmetric>;
@group(0) @binding(12) var<storage, read_write> spreads: array<Spread>;

fn visit(p: u32) {
  if (places[p].volume > 0.0) {
    let particle = sorted[p];
    let principal = trialStrain(particle, mat3x3f());
    strains[p] = symmetricPart(compose(principal.axes, principal.values));
    spreads[p] = spreadOfStress(p, particle, stressIn(particle), vec3f());
  }
}
