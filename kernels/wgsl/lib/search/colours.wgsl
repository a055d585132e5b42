// Coloured Gauss-Seidel (Yu et al. 2024, section 4.3): a dispatch takes the cells of one colour, and a thread walks
// the particles of a cell in turn.
//
// `colouredCells` is an array of ranges. The first COLOURS are ranges of that same array, one for each colour. The
// rest, grouped by colour, are the ranges of particles in each occupied cell.

// For the first particle of a cell. The others have zeros.
struct CellHead {
  particleCount: u32,
  // The cell's place among those of its colour.
  rank: u32,
}

// A constraint writes one cell outwards, so cells of a colour are three apart. The paper's eight colours would race.
fn colourOf(cell: vec3i) -> u32 {
  // The offset is a multiple of 3 that makes every cell positive: GLSL leaves negative remainders undefined.
  let phase = vec3u(cell + 0x30000000) % 3u;
  return phase.x + 3u * phase.y + 9u * phase.z;
}
