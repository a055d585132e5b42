// Begins the paper's iterations: lambda = 0 (Yu et al. 2024, algorithm 1).
//#include stencil spread each-particle

@group(0) @binding(10) var<storage, read_write> multipliers: array<f32>;

fn visit(p: u32) {
  if (placeOf(p).volume > 0.0) {
    setStencil(p, measureStencil(p));
  }
  multipliers[p] = 0.0;
  setSpread(p, Spread());
}
