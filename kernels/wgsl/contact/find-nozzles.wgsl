// A nozzle carries the particles that are still in it, and so holds up a thread or pushes into a pile. Its force is
// limited, so one that is blocked stalls and builds no pressure. To the iterations it is an adhesive contact that has
// no normal. It comes first, which leaves the colliders the last word.
//#include nozzles contacts state each-particle

@group(0) @binding(10) var<storage, read> motions: array<Motion>;

fn visit(p: u32) {
  let particle = particleAt(p);
  if (particle.held <= 0.0 || motions[p].inverseMass == 0.0) {
    return;
  }
  // Of three colliders the farthest gives way.
  var kept = vec2u(0u, 1u);
  if (hasContact(p, 0u) && hasContact(p, 1u) && hasContact(p, 2u)) {
    let distances = vec3f(contacts[inPage(p)][0].distance, contacts[inPage(p)][1].distance, contacts[inPage(p)][2].distance);
    kept = select(kept, vec2u(select(0u, 1u, distances.x > distances.y), 2u), max(distances.x, distances.y) > distances.z);
  }
  contacts[inPage(p)][2] = contacts[inPage(p)][kept.y];
  contacts[inPage(p)][1] = contacts[inPage(p)][kept.x];
  let nozzle = nozzleOf(particle);
  let velocity = select(nozzle.velocityField * vec4f(particle.position, 1.0), particle.velocity, nozzle.coasts != 0u);
  // Beyond the kernel's reach, so that a fluid takes it for no wall.
  let distance = 2.0 / params.inverseSupport;
  contacts[inPage(p)][0] = Contact(vec3f(), distance, vec3f(), 0.0, velocity, nozzle.push);
}
