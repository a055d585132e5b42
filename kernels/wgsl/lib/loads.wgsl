// What contacts ask of the cloth's vertices in one Jacobi pass.
//#include cloth

@group(0) @binding(14) var<storage, read_write> loads: array<Load>;

fn addShare(v: u32, weight: f32) {
  atomicAdd(&loads[v].share, i32(ceil(weight * SHARE_UNITS)));
}

fn shareOf(v: u32) -> f32 {
  return f32(atomicLoad(&loads[v].share)) / SHARE_UNITS;
}

fn addChange(v: u32, change: vec3f) {
  let units = vec3i(round(change * speedUnits()));
  atomicAdd(&loads[v].change[0], units.x);
  atomicAdd(&loads[v].change[1], units.y);
  atomicAdd(&loads[v].change[2], units.z);
}
