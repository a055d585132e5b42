// The multipliers of the stress form, and of a fluid, as the iterations have them so far.
//#include each-particle

@group(0) @binding(23) var<storage, read_write> stresses: array<Stress>;

fn stressAt(p: u32) -> Symmetric {
  return Symmetric(stresses[inPage(p)].diagonal, stresses[inPage(p)].shear);
}

fn bondAt(p: u32) -> vec3f {
  if (!HAS_BONDS) {
    return vec3f();
  }
  return stresses[inPage(p)].bond;
}

fn setStress(p: u32, stress: Symmetric, bond: vec3f) {
  stresses[inPage(p)].diagonal = stress.diagonal;
  stresses[inPage(p)].shear = stress.shear;
  if (HAS_BONDS) {
    stresses[inPage(p)].bond = bond;
  }
}
