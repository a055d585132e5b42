// The paper's Jacobi variant: every constraint sees the same velocities, and gather.wgsl applies them all.
//#include constraint each-particle

@group(0) @binding(10) var<storage, read_write> spreads: array<Spread>;

fn visit(p: u32) {
  if (places[p].volume > 0.0) {
    let survey = surveyAround(p);
    spreads[p] = spreadOf(p, solveConstraint(p, survey.increment, params.jacobiDamping), survey.separation);
  }
}
