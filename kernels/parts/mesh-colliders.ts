import { BufferAttribute, Matrix4 } from 'three';
import type { BufferSet } from '../gpu/buffers';
import { arrivalOf } from '../jumps';
import { BYTES, Records } from '../layout';
import type { Interval, MeshCollider } from '../world';
import { buildHierarchy, type Hierarchy, SEEN_NODES } from './hierarchy';
import type { Scenery } from './scenery';

/** The triangles of every mesh collider, in one hierarchy. */
export class MeshColliders {
  readonly levels: Hierarchy['levels'];
  readonly vertexCount: number;
  readonly moving: boolean;

  constructor(
    private readonly buffers: BufferSet,
    private readonly scenery: Scenery,
    private readonly meshes: MeshCollider[],
  ) {
    const placed = meshes.map((mesh) => {
      const positions = mesh.positions.at(0).slice();
      new BufferAttribute(positions, 3).applyMatrix4(new Matrix4().fromArray(mesh.pose.at(0)));
      return { positions, indices: mesh.indices, owner: scenery.indexOf(mesh) };
    });
    const { triangles, nodes, levels } = buildHierarchy(placed);
    this.levels = levels;
    this.vertexCount = placed.reduce((sum, { positions }) => sum + positions.length / 3, 0);
    this.moving = meshes.some(({ pose, positions }) => pose.moving || positions.moving);
    buffers.create('triangles', triangles);
    buffers.create('nodes', nodes);
    buffers.textures.create('seenNodes', nodes.byteLength / BYTES.node, SEEN_NODES);
    buffers.create('meshVertices', this.packVertices(0, 0));
    buffers.create('surfacePlaces', this.vertexCount * BYTES.place);
    buffers.create('surfaceMotions', this.vertexCount * BYTES.motion);
  }

  beginFrame({ start, dt, steps }: Interval): void {
    if (!this.meshes.some(({ positions }) => positions.moving)) return;
    this.buffers.write('meshVertices', this.packVertices(start, start + steps * dt));
  }

  private packVertices(startTime: number, endTime: number): ArrayBuffer {
    const records = Records.allocate(BYTES.meshVertex, this.vertexCount);
    let vertex = 0;
    for (const mesh of this.meshes) {
      const [start, end] = [mesh.positions.at(startTime), arrivalOf(mesh.positions, startTime, endTime)];
      const pose = this.scenery.poseIndexOf(mesh.pose);
      for (let i = 0; i < start.length; i += 3) {
        const at = records.at(vertex++);
        for (let axis = 0; axis < 3; axis++) {
          records.floats[at + axis] = start[i + axis];
          records.floats[at + 4 + axis] = end[i + axis];
        }
        records.integers[at + 3] = pose;
      }
    }
    return records.buffer;
  }
}
