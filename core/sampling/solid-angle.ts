import { Triangle, Vector3 } from 'three';
import { areaVector, loadTriangle, triangleWinding } from '../geometry/triangles';
import { inBatches, LIGHT_BATCH, type Work } from '../work';
import { COST } from './budget';
import type { TriangleTree } from './tree';

/** A cluster is summed as a whole from farther than this many of its radii. */
const FAR = 2.5;

// For each node: its centre, the squared distance at which it is far, its area vector, and that vector's moments.
const REACH = 3;
const AREA = 4;
const MOMENTS = 7;
const STRIDE = 16;

/** The winding number of open surfaces, with far clusters expanded to second order (Barill et al. 2018). */
export class SolidAngleField {
  private constructor(
    private readonly tree: TriangleTree,
    private readonly clusters: Float64Array,
  ) {}

  static *build(tree: TriangleTree): Work<SolidAngleField> {
    const { soup, starts, skips, boxes } = tree;
    const clusters = new Float64Array(STRIDE * skips.length);
    const triangle = new Triangle();
    const [centre, area, offset] = [new Vector3(), new Vector3(), new Vector3()];
    yield* inBatches(skips.length, LIGHT_BATCH / 4, (fromLast) => {
      const node = skips.length - 1 - fromLast;
      const at = STRIDE * node;
      centre.fromArray(boxes, 6 * node).lerp(offset.fromArray(boxes, 6 * node + 3), 0.5);
      centre.toArray(clusters, at);
      clusters[at + REACH] = FAR * FAR * centre.distanceToSquared(offset);
      const addPatch = (position: Vector3): void => {
        position.sub(centre);
        for (let i = 0; i < 3; i++) {
          clusters[at + AREA + i] += area.getComponent(i);
          for (let j = 0; j < 3; j++)
            clusters[at + MOMENTS + 3 * i + j] += area.getComponent(i) * position.getComponent(j);
        }
      };
      for (let index = starts[node]; index < starts[node + 1]; index++) {
        areaVector(loadTriangle(soup, index, triangle), area);
        addPatch(triangle.getMidpoint(offset));
      }
      for (let child = node + 1; child < skips[node]; child = skips[child]) {
        area.fromArray(clusters, STRIDE * child + AREA);
        addPatch(offset.fromArray(clusters, STRIDE * child));
        for (let i = MOMENTS; i < STRIDE; i++) clusters[at + i] += clusters[STRIDE * child + i];
      }
    });
    return new SolidAngleField(tree, clusters);
  }

  at(point: Vector3): number {
    const { soup, starts, skips } = this.tree;
    const { clusters } = this;
    let near = 0;
    let far = 0;
    let cost = 0;
    for (let node = 0; node < skips.length; cost += COST.cluster) {
      const at = STRIDE * node;
      const x = clusters[at] - point.x;
      const y = clusters[at + 1] - point.y;
      const z = clusters[at + 2] - point.z;
      const squared = x * x + y * y + z * z;
      if (squared <= clusters[at + REACH]) {
        for (let index = starts[node]; index < starts[node + 1]; index++) near += triangleWinding(soup, index, point);
        cost += COST.solidAngle * (starts[node + 1] - starts[node]);
        node++;
        continue;
      }
      const m = at + MOMENTS;
      const dipole = x * clusters[at + AREA] + y * clusters[at + AREA + 1] + z * clusters[at + AREA + 2];
      const trace = clusters[m] + clusters[m + 4] + clusters[m + 8];
      const along =
        x * (x * clusters[m] + y * clusters[m + 1] + z * clusters[m + 2]) +
        y * (x * clusters[m + 3] + y * clusters[m + 4] + z * clusters[m + 5]) +
        z * (x * clusters[m + 6] + y * clusters[m + 7] + z * clusters[m + 8]);
      far += (dipole + trace - (3 * along) / squared) / (squared * Math.sqrt(squared));
      node = skips[node];
    }
    this.tree.budget.spend(cost);
    return near + far / (4 * Math.PI);
  }
}
