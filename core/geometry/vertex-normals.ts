/** A unit normal for each vertex: the mean of its triangles', weighted by area. */
export function vertexNormals(positions: Float32Array | Float64Array, indices: Uint32Array): Float32Array {
  return normalised(areaNormals(positions, indices));
}

/** For each vertex, how fast the enclosed volume grows as the vertex moves along each axis. */
export function areaNormals(positions: Float32Array | Float64Array, indices: Uint32Array): Float32Array {
  const normals = new Float32Array(positions.length);
  for (let corner = 0; corner < indices.length; corner += 3) {
    const a = 3 * indices[corner];
    const b = 3 * indices[corner + 1];
    const c = 3 * indices[corner + 2];
    const abX = positions[b] - positions[a];
    const abY = positions[b + 1] - positions[a + 1];
    const abZ = positions[b + 2] - positions[a + 2];
    const acX = positions[c] - positions[a];
    const acY = positions[c + 1] - positions[a + 1];
    const acZ = positions[c + 2] - positions[a + 2];
    const x = (abY * acZ - abZ * acY) / 6;
    const y = (abZ * acX - abX * acZ) / 6;
    const z = (abX * acY - abY * acX) / 6;
    for (let each = corner; each < corner + 3; each++) {
      const at = 3 * indices[each];
      normals[at] += x;
      normals[at + 1] += y;
      normals[at + 2] += z;
    }
  }
  return normals;
}

/** In place. A vector of no length points up, since renderers shade a zero normal black. */
export function normalised(vectors: Float32Array): Float32Array {
  for (let at = 0; at < vectors.length; at += 3) {
    const length = Math.sqrt(vectors[at] ** 2 + vectors[at + 1] ** 2 + vectors[at + 2] ** 2);
    if (length === 0) vectors[at + 1] = 1;
    else for (let axis = at; axis < at + 3; axis++) vectors[axis] /= length;
  }
  return vectors;
}
