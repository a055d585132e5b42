// The warm start: the last step's stress acts at once, so that the iterations only have to find its change.
//#include bond each-particle

@group(0) @binding(10) var<storage, read> sorted: array<Particle>;
@group(0) @binding(11) var<storage, read_write> starts: array<Start>;
@group(0) @binding(12) var<storage, read_write> spreads: array<Spread>;

fn visit(p: u32) {
  if (places[p].volume > 0.0) {
    let particle = sorted[p];
    let principal = trialStrain(particle, mat3x3f());
    starts[p] = Start(symmetricPart(compose(principal.axes, principal.values)), particle.bond);
    spreads[p] = withBond(p, particle, spreadOfStress(p, particle, stressIn(particle), vec3f()), particle.bond);
  }
}
