import { Triangle, type Vector3 } from 'three';

/** Nine coordinates for each triangle, with nothing shared. */
export type Soup = Float32Array;

export function loadTriangle(soup: Soup, index: number, into: Triangle): Triangle {
  into.a.fromArray(soup, 9 * index);
  into.b.fromArray(soup, 9 * index + 3);
  into.c.fromArray(soup, 9 * index + 6);
  return into;
}

export function joinSoups(soups: Soup[]): Soup {
  const joined = new Float32Array(soups.reduce((sum, soup) => sum + soup.length, 0));
  let end = 0;
  for (const soup of soups) {
    joined.set(soup, end);
    end += soup.length;
  }
  return joined;
}

/** Reverses every triangle's winding, in place. */
export function turnOver(soup: Soup): Soup {
  for (let start = 0; start < soup.length; start += 9) {
    for (let at = start; at < start + 3; at++) {
      const first = soup[at];
      soup[at] = soup[at + 3];
      soup[at + 3] = first;
    }
  }
  return soup;
}

const scratch = new Triangle();

/** The normal, scaled to the triangle's area. */
export function areaVector({ a, b, c }: Triangle, into: Vector3): Vector3 {
  return into.subVectors(b, a).cross(scratch.a.subVectors(c, a)).multiplyScalar(0.5);
}

/** The signed volume of the tetrahedron from `apex` to the triangle. */
export function coneVolume(triangle: Triangle, apex: Vector3): number {
  return areaVector(triangle, scratch.b).dot(scratch.c.subVectors(triangle.a, apex)) / 3;
}

/** Maps the unit square evenly onto the triangle. */
export function pointOn({ a, b, c }: Triangle, u: number, v: number, into: Vector3): Vector3 {
  const reach = Math.sqrt(u);
  return into
    .copy(a)
    .multiplyScalar(1 - reach)
    .addScaledVector(b, reach * (1 - v))
    .addScaledVector(c, reach * v);
}

/** The fraction of the whole sphere that a triangle covers, positive from behind (Van Oosterom and Strackee 1983). */
export function triangleWinding(soup: Soup, index: number, { x, y, z }: Vector3): number {
  const at = 9 * index;
  const ax = soup[at] - x;
  const ay = soup[at + 1] - y;
  const az = soup[at + 2] - z;
  const bx = soup[at + 3] - x;
  const by = soup[at + 4] - y;
  const bz = soup[at + 5] - z;
  const cx = soup[at + 6] - x;
  const cy = soup[at + 7] - y;
  const cz = soup[at + 8] - z;
  const a = Math.sqrt(ax * ax + ay * ay + az * az);
  const b = Math.sqrt(bx * bx + by * by + bz * bz);
  const c = Math.sqrt(cx * cx + cy * cy + cz * cz);
  const volume = ax * (by * cz - bz * cy) + ay * (bz * cx - bx * cz) + az * (bx * cy - by * cx);
  const spread =
    a * b * c +
    c * (ax * bx + ay * by + az * bz) +
    a * (bx * cx + by * cy + bz * cz) +
    b * (cx * ax + cy * ay + cz * az);
  return Math.atan2(volume, spread) / (2 * Math.PI);
}

/** Where a line meets a triangle, and +1 if it leaves through the front or -1 if it enters. */
export type OnHit = (distance: number, side: number) => void;

/** Reports the crossing of a whole line with a triangle, if there is one (Möller and Trumbore 1997). */
export function crossTriangle(soup: Soup, index: number, origin: Vector3, { x, y, z }: Vector3, onHit: OnHit): void {
  const at = 9 * index;
  const ux = soup[at + 3] - soup[at];
  const uy = soup[at + 4] - soup[at + 1];
  const uz = soup[at + 5] - soup[at + 2];
  const vx = soup[at + 6] - soup[at];
  const vy = soup[at + 7] - soup[at + 1];
  const vz = soup[at + 8] - soup[at + 2];
  const px = y * vz - z * vy;
  const py = z * vx - x * vz;
  const pz = x * vy - y * vx;
  const scale = 1 / (ux * px + uy * py + uz * pz);
  const ox = origin.x - soup[at];
  const oy = origin.y - soup[at + 1];
  const oz = origin.z - soup[at + 2];
  const u = (ox * px + oy * py + oz * pz) * scale;
  if (!(u >= 0 && u <= 1)) return;
  const qx = oy * uz - oz * uy;
  const qy = oz * ux - ox * uz;
  const qz = ox * uy - oy * ux;
  const v = (x * qx + y * qy + z * qz) * scale;
  if (v >= 0 && u + v <= 1) onHit((vx * qx + vy * qy + vz * qz) * scale, scale < 0 ? 1 : -1);
}
