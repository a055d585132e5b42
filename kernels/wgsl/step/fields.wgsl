// The external forces of Yu et al. 2024, algorithm 1, other than gravity, and the kill volumes.
//#include primitives set-place set-motion each-particle

// In the order of FIELD_KINDS.
const WIND = 0u;
const VORTEX = 1u;
const TURBULENCE = 2u;
const ATTRACTOR = 3u;
const KILL = 4u;

struct Field {
  center: vec3f,
  strength: f32,
  vector: vec3f,
  size: f32,
  kind: u32,
  // The solids that make its region. With none it acts everywhere.
  firstSolid: u32,
  endSolid: u32,
  feather: f32,
  actsOutside: u32,
  rate: f32,
  seed: f32,
  unused: f32,
}

@group(0) @binding(10) var<uniform> fields: array<Field, MAX_FIELDS>;

fn maskOf(field: Field, position: vec3f) -> f32 {
  if (field.firstSolid == field.endSolid) {
    return 1.0;
  }
  var distance = 1e30;
  for (var s = field.firstSolid; s < field.endSolid; s++) {
    distance = min(distance, separationFrom(solids[s], position).distance);
  }
  let inside = 1.0 - smoothstep(0.0, 1.0, distance / max(field.feather, 1e-9));
  return select(inside, 1.0 - inside, field.actsOutside != 0u);
}

// A sum of transverse waves, so it stirs without squeezing. Its root mean square is 1.
fn turbulenceAt(position: vec3f, phase: f32, seed: f32) -> vec3f {
  var sum = vec3f();
  for (var wave = 0.0; wave < 8.0; wave += 1.0) {
    let draw = fract((wave + 1.0 + 8.0 * seed) * vec4f(0.8566749, 0.7338919, 0.6287067, 0.5385973));
    let height = 2.0 * draw.x - 1.0;
    let along = vec3f(sqrt(max(1.0 - height * height, 0.0)) * vec2f(cos(6.283 * draw.y), sin(6.283 * draw.y)), height);
    let across = directionOf(cross(along, draw.wzy - 0.5));
    sum += across * sin(6.283 * fract(dot(along, position) * (0.6 + draw.z) + phase * (0.5 + draw.w) + draw.x));
  }
  return 0.5 * sum;
}

fn visit(p: u32) {
  let position = places[p].position;
  var motion = motions[p];
  let time = params.frameStartTime + f32(clock.step) * params.dt;
  for (var f = 0u; f < params.fieldCount; f++) {
    let field = fields[f];
    let mask = maskOf(field, position);
    let kick = mask * field.strength * params.dt * f32(motion.inverseMass > 0.0);
    let offset = position - field.center;
    if (field.kind == WIND) {
      // Implicit, so that any drag is stable.
      motion.velocity += (field.vector - motion.velocity) * kick / (1.0 + kick);
    } else if (field.kind == VORTEX) {
      // Like a Rankine vortex: strongest at its radius.
      let around = cross(field.vector, offset) / field.size;
      motion.velocity += kick * 2.0 * around / (1.0 + dot(around, around));
    } else if (field.kind == TURBULENCE) {
      motion.velocity += kick * turbulenceAt(offset / field.size, field.rate * time, field.seed);
    } else if (field.kind == ATTRACTOR) {
      motion.velocity -= kick * capLength(offset / field.size, 1.0);
    } else if (field.kind == KILL && mask > 0.5 && params.isCloth == 0u) {
      setPlace(p, Place(position, 0.0));
    }
  }
  setMotion(p, motion);
}
