// lambda = 0 (Macklin et al. 2016, algorithm 1).
//#include cloth each-in-span

@group(0) @binding(10) var<storage, read_write> clothConstraints: array<ClothConstraint>;

fn visit(c: u32) {
  clothConstraints[c].multiplier = 0.0;
}
