import { Triangle, Vector3 } from 'three';
import type { Cloth } from '../world';

export interface ClothConstraint {
  /** An edge's two ends, or a hinge's wing tips and then its edge. */
  vertices: number[];
  rest: number;
  compliance: number;
}

export interface DiscreteCloth {
  masses: Float64Array;
  /** For each vertex, the least height of the triangles around it. */
  clearances: Float64Array;
  edges: ClothConstraint[];
  hinges: ClothConstraint[];
}

/** Masses and constraints scaled by area, so that a finer mesh is the same cloth. */
export function discretise({ positions, indices, density, stretchStiffness, bendStiffness }: Cloth): DiscreteCloth {
  const point = (vertex: number): Vector3 => new Vector3().fromArray(positions, 3 * vertex);
  const count = positions.length / 3;
  const masses = new Float64Array(count);
  const clearances = new Float64Array(count).fill(Infinity);
  const wingsByEdge = new Map<number, { tip: number; area: number }[]>();
  for (let i = 0; i < indices.length; i += 3) {
    const corners = [indices[i], indices[i + 1], indices[i + 2]];
    const [a, b, c] = corners.map(point);
    const area = new Triangle(a, b, c).getArea();
    const height = (2 * area) / Math.max(a.distanceTo(b), b.distanceTo(c), c.distanceTo(a));
    for (const [k, tip] of corners.entries()) {
      masses[tip] += (density * area) / 3;
      clearances[tip] = Math.min(clearances[tip], height);
      const ends = [corners[(k + 1) % 3], corners[(k + 2) % 3]];
      const key = Math.min(...ends) * count + Math.max(...ends);
      wingsByEdge.set(key, [...(wingsByEdge.get(key) ?? []), { tip, area }]);
    }
  }

  const sheet: DiscreteCloth = { masses, clearances, edges: [], hinges: [] };
  for (const [key, wings] of wingsByEdge) {
    const ends = [Math.floor(key / count), key % count];
    const length = point(ends[0]).distanceTo(point(ends[1]));
    const area = wings.reduce((sum, wing) => sum + wing.area, 0);
    // Van Gelder 1998 for the springs, and Grinspun et al. 2003 for the hinges.
    sheet.edges.push({ vertices: ends, rest: length, compliance: length ** 2 / (stretchStiffness * area) });
    for (let k = 1; k < wings.length && bendStiffness > 0; k++) {
      if (wings[k - 1].tip === wings[k].tip) continue;
      const vertices = [wings[k - 1].tip, wings[k].tip, ...ends];
      const compliance = (wings[k - 1].area + wings[k].area) / (bendStiffness * length ** 2);
      sheet.hinges.push({ vertices, rest: dihedralAngle(vertices.map(point)), compliance });
    }
  }
  return sheet;
}

function dihedralAngle([first, second, from, to]: Vector3[]): number {
  const normal1 = Triangle.getNormal(first, from, to, new Vector3());
  const normal2 = Triangle.getNormal(second, to, from, new Vector3());
  const edge = to.clone().sub(from).normalize();
  return Math.atan2(normal1.clone().cross(normal2).dot(edge), normal1.dot(normal2));
}

/** Greedy colouring: no two constraints of a group share a vertex. */
export function independentGroups(constraints: ClothConstraint[]): ClothConstraint[][] {
  const groups: { members: ClothConstraint[]; taken: Set<number> }[] = [];
  for (const constraint of constraints) {
    let group = groups.find(({ taken }) => !constraint.vertices.some((vertex) => taken.has(vertex)));
    if (!group) {
      group = { members: [], taken: new Set() };
      groups.push(group);
    }
    group.members.push(constraint);
    for (const vertex of constraint.vertices) group.taken.add(vertex);
  }
  return groups.map(({ members }) => members);
}
