// XSPH (Yu et al. 2024, eq. 20), weighted so that momentum is kept between unlike particles.
// The same sum measures how crowded a particle is, for the update.
//#include neighbours each-particle

@group(0) @binding(10) var<storage, read> motions: array<Motion>;
@group(0) @binding(11) var<storage, read_write> smoothed: array<Motion>;
@group(0) @binding(12) var<storage, read> contacts: array<array<Contact, CONTACT_SLOTS>>;
@group(0) @binding(13) var<storage, read_write> excesses: array<f32>;

// Nothing else stills a fluid's motion at the scale of its particles. This is a rate, in units of the time to fall
// one spacing, so it does not depend on the step and fades as the spacing shrinks.
const FLUID_CALMING = 1.0;

fn visit(p: u32) {
  let place = places[p];
  let own = motions[p];
  var blend = vec3f();
  var sum = abs(place.volume) * kernelValue(vec3f());
  let calming = min(FLUID_CALMING * params.dt * sqrt(length(params.gravity) / params.spacing), 0.3);
  let count = neighbourCount(p);
  for (var k = 0u; k < count; k++) {
    let b = neighbourAt(p, k);
    let other = motions[b];
    let neighbour = places[b];
    let share = own.inverseMass / max(own.inverseMass + other.inverseMass, 1e-12);
    let volume = share * (abs(place.volume) + abs(neighbour.volume));
    let weight = kernelValue(neighbour.position - place.position);
    let isInFluid = place.volume < 0.0 && neighbour.volume < 0.0;
    blend += (params.smoothing + f32(isInFluid) * calming) * volume * weight * (other.velocity - own.velocity);
    sum += abs(neighbour.volume) * weight;
  }
  smoothed[p] = Motion(own.velocity + blend, own.inverseMass);
  for (var slot = 0u; slot < CONTACT_SLOTS; slot++) {
    sum += kernelBeyond(contacts[p][slot].distance);
  }
  excesses[p] = sum / REST_SUM - 1.0;
}
