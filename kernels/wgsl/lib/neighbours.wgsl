// Reading the neighbour lists. Row 0 holds the counts and row k + 1 everyone's k-th neighbour, so reads coalesce.
//#include wendland

@group(0) @binding(1) var<storage, read> neighbours: array<u32>;
@group(0) @binding(2) var<storage, read> places: array<Place>;

fn neighbourCount(p: u32) -> u32 {
  return neighbours[p];
}

fn neighbourAt(p: u32, k: u32) -> u32 {
  return neighbours[(k + 1u) * params.count + p];
}

// V_b grad W_b(x_p), before correction. A solid's strain takes no notice of the fluid around it.
fn gradientWeight(position: vec3f, neighbour: Place) -> vec3f {
  return max(neighbour.volume, 0.0) * kernelGradient(neighbour.position - position);
}
