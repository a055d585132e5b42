// One look at a particle's neighbours. The stage that includes this defines `motionOf`.
//#include tensor neighbours separation calming state

@group(0) @binding(45) var stencils: texture_2d_array<u32>;

fn stencilOf(p: u32) -> Stencil {
  let correctionDiagonal = floatsAt(stencils, p, 0u);
  let correctionShear = floatsAt(stencils, p, 1u);
  let coverageDiagonal = floatsAt(stencils, p, 2u);
  let coverageShear = floatsAt(stencils, p, 3u);
  let diagonal = floatsAt(stencils, p, 4u);
  let shear = floatsAt(stencils, p, 5u);
  return Stencil(
    Symmetric(correctionDiagonal.xyz, correctionShear.xyz),
    Symmetric(coverageDiagonal.xyz, coverageShear.xyz),
    Symmetric(diagonal.xyz, shear.xyz),
    vec3f(correctionDiagonal.w, correctionShear.w, coverageDiagonal.w),
    coverageShear.w,
    floatsAt(stencils, p, 6u).xyz,
    diagonal.w,
    shear.w,
  );
}

// These all need the same reads. A stage does not pay for those that it ignores.
struct Survey {
  // dt times the corrected velocity gradient (Yu et al. 2024, eq. 11). The coverage on its left keeps a rigid spin
  // from reading as strain where neighbours lie in a plane or a line.
  increment: mat3x3f,
  // The position correction.
  separation: vec3f,
  // The neighbours' mean velocity past the particle, less the part that is affine.
  stray: vec3f,
  // The change that XSPH makes (eq. 20), weighted so that momentum is kept between unlike particles.
  blend: vec3f,
  // The sum of V W, its own included, at the start and at the end of the step.
  crowding: f32,
  crowdingAhead: f32,
  // The sum of V W times the neighbours' velocity past the particle.
  slip: vec3f,
  touchesSolid: bool,
  // The move that takes back the overlaps which the step leaves.
  shift: vec3f,
}

fn surveyAround(p: u32, stencil: Stencil) -> Survey {
  let place = placeOf(p);
  let own = motionOf(p);
  var sum = mat3x3f();
  var survey = Survey();
  survey.crowding = abs(place.volume) * kernelValue(vec3f());
  survey.crowdingAhead = survey.crowding;
  let count = neighbourCount(p);
  for (var k = 0u; k < count; k++) {
    let b = neighbourAt(p, k);
    let neighbour = placeOf(b);
    let other = motionOf(b);
    let offset = neighbour.position - place.position;
    let relative = other.velocity - own.velocity;
    let weight = kernelValue(offset);
    sum += outer(relative, gradientWeight(place.position, neighbour));
    survey.separation += gatheredSeparation(offset, own, other, neighbour);
    survey.stray += max(neighbour.volume, 0.0) * weight * relative;
    survey.crowding += abs(neighbour.volume) * weight;
    let ahead = offset + params.dt * relative;
    if (HAS_FLUID) {
      survey.crowdingAhead += abs(neighbour.volume) * kernelValue(ahead);
    }
    survey.slip += abs(neighbour.volume) * weight * relative;
    let share = f32(isPresent(neighbour)) * own.inverseMass / max(own.inverseMass + other.inverseMass, 1e-30);
    survey.shift += GATHERED_SHARE * share * overlapWith(ahead, select(-1.0, 1.0, b > p));
    let volume = share * (abs(place.volume) + abs(neighbour.volume));
    let isInFluid = HAS_FLUID && max(place.volume, neighbour.volume) < 0.0;
    let isInSolid = min(place.volume, neighbour.volume) > 0.0;
    let calming = f32(isInFluid) * fluidCalming() + f32(isInSolid) * params.bedding * stillCalming(own.velocity + 0.5 * relative);
    survey.blend += (params.smoothing + calming) * volume * weight * relative;
    if (isInFluid) {
      // XSPH of the last step's slip, which the update has left in the bond.
      survey.blend -= volume * weight * (particleAt(b).bond - particleAt(p).bond);
    }
    survey.touchesSolid |= neighbour.volume > 0.0;
  }
  survey.increment = expand(stencil.coverage) * (params.dt * sum) * expand(stencil.correction);
  survey.stray -= sum * stencil.lean;
  return survey;
}
