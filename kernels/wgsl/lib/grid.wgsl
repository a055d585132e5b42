// An endless grid of cells one support radius wide, hashed into buckets, so that a scene needs no domain box.

fn cellOf(position: vec3f) -> vec3i {
  return vec3i(floor(position * params.inverseCellSize));
}

// For n from 0 to 26, a cell and those that touch it.
fn cellAround(home: vec3i, n: u32) -> vec3i {
  return home + vec3i(vec3u(n % 3u, n / 3u % 3u, n / 9u)) - 1;
}

// The 64 cells of a block share a run of buckets, which keeps neighbours near each other in memory.
fn bucketOf(cell: vec3i) -> u32 {
  let block = vec3u(cell >> vec3u(2u)) * vec3u(0x8da6b343u, 0xd8163841u, 0xcb1ab31fu);
  let mixed = block.x + block.y + block.z;
  let hash = (mixed ^ (mixed >> 15u)) * 0x2c1b3c6du;
  let within = vec3u(cell & vec3i(3));
  return ((hash >> 8u) + within.x + 4u * within.y + 16u * within.z) & params.bucketMask;
}

// A constraint writes one cell outwards, so cells of a colour are three apart. The paper's eight colours would race.
fn colourOf(cell: vec3i) -> u32 {
  // The offset is a multiple of 3 that makes every cell positive: GLSL leaves negative remainders undefined.
  let phase = vec3u(cell + 0x30000000) % 3u;
  return phase.x + 3u * phase.y + 9u * phase.z;
}
