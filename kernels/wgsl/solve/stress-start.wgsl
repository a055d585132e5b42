// The warm start: the last step's stress acts at once, so that the iterations only have to find its change.
//#include stencil bond spread state each-particle

fn visit(p: u32) {
  var spread = Spread();
  if (placeOf(p).volume > 0.0) {
    let particle = particleAt(p);
    var stencil = measureStencil(p);
    stencil.tensor = symmetricPart(henckyStrain(stretchOf(particle)));
    setStencil(p, stencil);
    let stress = Symmetric(particle.stressDiagonal, particle.stressShear);
    setStress(p, stress, particle.bond);
    spread = spreadOfStress(stencil, particle, expand(stress), particle.bond);
  }
  setSpread(p, spread);
}
