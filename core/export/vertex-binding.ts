// Ties the vertices of the mesh that was wired into a Cloth node to the mesh that the solver moves.
import { Matrix4, Vector3 } from 'three';
import { selectVectors } from '../formats/arrays';
import { closestPoints } from '../geometry/closest-point';
import type { TriangleMesh } from '../geometry/mesh';
import { sequence } from '../geometry/polygons';
import { TripleIndex } from '../geometry/sets';
import type { Work } from '../work';

export interface VertexMotion {
  positions: Float32Array;
  velocities: Float32Array;
}

/** A vertex that was not simulated, because it is in no face or only in faces with no area. */
interface Follower {
  vertex: number;
  /** The simulated triangle that was nearest at rest. */
  corners: Uint32Array;
  /** The barycentric coordinates of the nearest point of that triangle. */
  weights: Float32Array;
  /** From that point to the vertex, along the triangle's own axes. */
  offset: Vector3;
}

/** In seconds. A follower's velocity is the central difference of its positions this long before and after. */
const DIFFERENCING_STEP = 1e-4;

/**
 * Returns a function from the simulated vertices' motion to that of the input's. `weldedTo` gives, for each input
 * vertex, the one that welding kept in its place.
 */
export function* bindVertices(
  input: Float32Array,
  weldedTo: Uint32Array,
  simulated: TriangleMesh,
): Work<(motion: VertexMotion) => VertexMotion> {
  const matches = matchVertices(input, weldedTo, simulated.positions);
  const unmatched = sequence(matches.length).filter((vertex) => matches[vertex] < 0);
  const followers = unmatched.length > 0 ? yield* followersOf(input, unmatched, simulated) : [];
  const sources = new Uint32Array(matches.map((match) => Math.max(match, 0)));
  return (motion) => {
    const positions = selectVectors(motion.positions, sources);
    const velocities = selectVectors(motion.velocities, sources);
    for (const follower of followers) {
      const placeAt = (time: number): Vector3 => follower.offset.clone().applyMatrix4(frameOf(follower, motion, time));
      placeAt(0).toArray(positions, 3 * follower.vertex);
      const travelled = placeAt(DIFFERENCING_STEP).sub(placeAt(-DIFFERENCING_STEP));
      travelled.divideScalar(2 * DIFFERENCING_STEP).toArray(velocities, 3 * follower.vertex);
    }
    return { positions, velocities };
  };
}

/**
 * The simulated vertex of each input vertex, or -1. Refining copies the welded vertices bit for bit, and lists them
 * before those that it adds, so the first at a position is the right one even where two sheets lie on each other.
 */
function matchVertices(input: Float32Array, weldedTo: Uint32Array, simulated: Float32Array): Int32Array {
  const bitsOf = ({ buffer, byteOffset, length }: Float32Array): Int32Array =>
    new Int32Array(buffer, byteOffset, length);
  const [wanted, present] = [bitsOf(input), bitsOf(simulated)];
  const places = new TripleIndex(simulated.length / 3);
  const firstAtPlace: number[] = [];
  for (let at = 0; at < present.length; at += 3) {
    firstAtPlace[places.idOf(present[at], present[at + 1], present[at + 2])] ??= at / 3;
  }
  return new Int32Array(weldedTo).map((kept) => {
    const place = places.find(wanted[3 * kept], wanted[3 * kept + 1], wanted[3 * kept + 2]);
    return place < 0 ? -1 : firstAtPlace[place];
  });
}

function* followersOf(input: Float32Array, vertices: Uint32Array, simulated: TriangleMesh): Work<Follower[]> {
  const { triangles, weights } = yield* closestPoints(simulated, selectVectors(input, vertices));
  const atRest = { positions: simulated.positions, velocities: new Float32Array(simulated.positions.length) };
  return Array.from(vertices, (vertex, index) => {
    const anchor = {
      corners: simulated.indices.subarray(3 * triangles[index], 3 * triangles[index] + 3),
      weights: weights.subarray(3 * index, 3 * index + 3),
    };
    const offset = new Vector3().fromArray(input, 3 * vertex).applyMatrix4(frameOf(anchor, atRest, 0).invert());
    return { ...anchor, vertex, offset };
  });
}

/** Unit axes on a triangle, `time` seconds on. They turn with it but do not stretch, so a far follower stays steady. */
function frameOf(
  { corners, weights }: Pick<Follower, 'corners' | 'weights'>,
  { positions, velocities }: VertexMotion,
  time: number,
): Matrix4 {
  const [a, b, c] = Array.from(corners, (vertex) =>
    new Vector3()
      .fromArray(positions, 3 * vertex)
      .addScaledVector(new Vector3().fromArray(velocities, 3 * vertex), time),
  );
  const along = b.sub(a).clone().normalize();
  const normal = c.sub(a).clone().cross(along).normalize();
  const origin = a.addScaledVector(b, weights[1]).addScaledVector(c, weights[2]);
  return new Matrix4().makeBasis(along, normal, along.clone().cross(normal)).setPosition(origin);
}
