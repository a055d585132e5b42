import type { BufferSet } from '../gpu/buffers';
import { USAGE } from '../gpu/flags';
import { BYTES, Records } from '../layout';
import type { Triple, World } from '../world';
import { type Constraint, independentGroups, sheetOf } from './cloth-constraints';
import { buildHierarchy, type Hierarchy, SEEN_NODES } from './hierarchy';
import { SEEN } from './particle-memory';
import type { Scenery } from './scenery';
import { createSnags, type SnagCounts } from './snags';

/** A vertex's contact radius: a share of the spacing, but never so much that flat cloth touches itself. */
const RADIUS_IN_SPACINGS = 0.4;
const RADIUS_IN_CLEARANCES = 0.4;

/** Every vertex of every cloth, in order. */
export interface ClothReadback {
  positions: Float32Array;
  velocities: Float32Array;
}

type Spans = [number, number][];

/** The buffers of all the cloth in a world. */
export class ClothStore {
  readonly count: number;
  readonly levels: Hierarchy['levels'];
  readonly edgeGroups: Spans;
  readonly hingeGroups: Spans;
  readonly constraintCount: number;
  readonly snags: SnagCounts;

  constructor(
    private readonly buffers: BufferSet,
    scenery: Scenery,
    world: World,
    state?: ArrayBuffer,
  ) {
    const { cloths, spacing } = world;
    this.count = cloths.reduce((sum, { pins }) => sum + pins.length, 0);
    const vertices = Records.allocate(BYTES.clothVertex, this.count);
    const edges: Constraint[][] = [];
    const hinges: Constraint[][] = [];
    let first = 0;
    for (const cloth of cloths) {
      const sheet = sheetOf(cloth);
      for (const [v, pin] of cloth.pins.entries()) {
        const at = vertices.at(first + v);
        const radius = Math.min(RADIUS_IN_SPACINGS * spacing, RADIUS_IN_CLEARANCES * sheet.clearances[v]);
        vertices.floats.set([...cloth.positions.subarray(3 * v, 3 * v + 3), sheet.masses[v]], at);
        vertices.integers[at + 7] = pin;
        vertices.floats.set([radius, cloth.drag], at + 8);
      }
      const renumber = (c: Constraint): Constraint => ({ ...c, vertices: c.vertices.map((v) => v + first) });
      edges.push(sheet.edges.map(renumber));
      hinges.push(sheet.hinges.map(renumber));
      first += cloth.pins.length;
    }

    const constraints = Records.allocate(BYTES.clothConstraint, edges.flat().length + hinges.flat().length);
    let filled = 0;
    const pack = (group: Constraint[]): [number, number] => {
      for (const { vertices: members, rest, compliance } of group) {
        constraints.integers.set(members, constraints.at(filled));
        constraints.floats.set([rest, compliance], constraints.at(filled++) + 4);
      }
      return [filled - group.length, filled];
    };
    this.edgeGroups = independentGroups(edges.flat()).map(pack);
    this.hingeGroups = independentGroups(hinges.flat()).map(pack);
    this.constraintCount = filled;

    const hierarchy = buildHierarchy(cloths.map((cloth) => ({ ...cloth, owner: scenery.indexOf(cloth) })));
    this.levels = hierarchy.levels;
    this.snags = createSnags(buffers, world, edges.flat(), hierarchy.triangles);
    buffers.create('clothParams', BYTES.params, USAGE.uniform);
    buffers.create('clothVertices', state ?? vertices.buffer);
    buffers.create('clothConstraints', constraints.buffer);
    buffers.create('clothTriangles', hierarchy.triangles);
    buffers.create('clothNodes', hierarchy.nodes);
    buffers.textures.create('clothSeenNodes', hierarchy.nodes.byteLength / BYTES.node, SEEN_NODES);
    const perVertex = {
      clothFrameStart: BYTES.clothVertex,
      clothPlaces: BYTES.place,
      clothMotions: BYTES.motion,
      clothSmoothed: BYTES.motion,
      clothContacts: BYTES.contacts,
      clothTouches: BYTES.touches,
      particleLoads: BYTES.load,
      selfLoads: BYTES.load,
      snagLoads: BYTES.load,
      pierced: 4,
    };
    for (const [name, bytes] of Object.entries(perVertex)) buffers.create(name, this.count * bytes);
    // Nothing reads these, but the stages that cloth shares with particles write them.
    for (const name of ['clothSeenPlaces', 'clothSeenMotions']) buffers.textures.create(name, this.count, SEEN);
  }

  beginFrame(): void {
    this.buffers.copy('clothVertices', 'clothFrameStart');
  }

  rewind(): void {
    this.buffers.copy('clothFrameStart', 'clothVertices');
  }

  snapshot(): Promise<ArrayBuffer> {
    return this.buffers.read('clothVertices');
  }

  async translate(offset: Triple): Promise<void> {
    const vertices = new Records(BYTES.clothVertex, await this.snapshot());
    this.buffers.write('clothVertices', vertices.translate(0, offset).buffer);
  }

  async read(origin: Triple): Promise<ClothReadback> {
    const vertices = new Records(BYTES.clothVertex, await this.snapshot()).translate(0, origin);
    return { positions: vertices.triples(0), velocities: vertices.triples(4) };
  }
}
