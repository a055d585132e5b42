// The paper's Jacobi variant: every constraint sees the same velocities, and lib/gather.wgsl applies them all.
//#include constraint spread each-particle

fn visit(p: u32) {
  if (placeOf(p).volume > 0.0) {
    let stencil = stencilOf(p);
    let survey = surveyAround(p, stencil);
    let impulse = solveConstraint(p, stencil, survey.increment, params.jacobiDamping);
    setSpread(p, Spread(impulse, impulse * stencil.total, survey.separation, vec3f()));
  }
}
