import { BufferAttribute, Matrix4 } from 'three';
import type { ResourceSet } from '../gpu/resources';
import { arrivalOf } from '../jumps';
import { layoutOf, StructArray, sizeOf } from '../shaders/layout';
import type { MeshCollider } from '../world';
import { type Bvh, createBvh } from './bvh';
import type { Kinematics } from './kinematics';
import { type FrameSetup, type Launch, launchOver, type System } from './system';

export function bytesPerMeshVertex(): number {
  return sizeOf('MeshVertex') + sizeOf('Point') + sizeOf('Motion');
}

/** The triangles of every mesh collider, in one bounding volume hierarchy. */
export class MeshColliders implements System {
  private readonly levels: Bvh['levels'];
  private readonly vertexCount: number;

  constructor(
    readonly resources: ResourceSet,
    private readonly kinematics: Kinematics,
    private readonly meshes: MeshCollider[],
  ) {
    const placed = meshes.map((mesh) => {
      const positions = mesh.positions.at(0).slice();
      new BufferAttribute(positions, 3).applyMatrix4(new Matrix4().fromArray(mesh.pose.at(0)));
      return { positions, indices: mesh.indices, shape: kinematics.shapeIndexOf(mesh) };
    });
    this.levels = createBvh(resources, placed).levels;
    this.vertexCount = placed.reduce((sum, { positions }) => sum + positions.length / 3, 0);
    resources.createBuffer('meshVertices', this.packVertices(0, 0));
    resources.createBuffer('surfacePoints', this.vertexCount * sizeOf('Point'));
    resources.createBuffer('surfaceMotions', this.vertexCount * sizeOf('Motion'));
  }

  launches(): Record<string, Launch[]> {
    return { vertices: [launchOver([0, this.vertexCount])], bvhLevels: this.levels.map(launchOver) };
  }

  beginFrame({ interval: { start, dt, steps } }: FrameSetup): void {
    if (!this.meshes.some(({ positions }) => positions.moving)) return;
    this.resources.write('meshVertices', this.packVertices(start, start + steps * dt));
  }

  private packVertices(startTime: number, endTime: number): ArrayBuffer {
    const vertices = new StructArray(layoutOf('MeshVertex'), this.vertexCount);
    const word = vertices.layout.words('start', 'end', 'pose');
    let vertex = 0;
    for (const mesh of this.meshes) {
      const [start, end] = [mesh.positions.at(startTime), arrivalOf(mesh.positions, startTime, endTime)];
      const pose = this.kinematics.poseIndexOf(mesh.pose);
      for (let i = 0; i < start.length; i += 3) {
        const at = vertices.at(vertex++);
        for (let axis = 0; axis < 3; axis++) {
          vertices.floats[at + word.start + axis] = start[i + axis];
          vertices.floats[at + word.end + axis] = end[i + axis];
        }
        vertices.integers[at + word.pose] = pose;
      }
    }
    return vertices.buffer;
  }
}
