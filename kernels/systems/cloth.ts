import { USAGE } from '../gpu/flags';
import type { ResourceSet } from '../gpu/resources';
import { FLOAT_TEXEL } from '../gpu/textures';
import { layoutOf, StructArray, sizeOf } from '../shaders/layout';
import type { Triple, World } from '../world';
import { createBvh } from './bvh';
import { type ClothConstraint, discretise, independentGroups } from './cloth-constraints';
import { createElementContacts } from './element-contacts';
import type { Kinematics } from './kinematics';
import { launchPages } from './paging';
import { packParams } from './params';
import {
  type DynamicSystem,
  type FrameSetup,
  type Launch,
  launchOver,
  type SavedBuffers,
  type SolverFrame,
} from './system';

/** A vertex's contact radius is a fraction of the spacing, but never so large that flat cloth touches itself. */
const RADIUS_IN_SPACINGS = 0.4;
const RADIUS_IN_CLEARANCES = 0.4;

/** Bytes for each vertex, by buffer. */
export function clothVertexBuffers(): Record<string, number> {
  return {
    clothVertices: sizeOf('ClothVertex'),
    verticesAtFrameStart: sizeOf('ClothVertex'),
    points: sizeOf('Point'),
    motions: sizeOf('Motion'),
    finalMotions: sizeOf('Motion'),
    contacts: sizeOf('Contacts'),
    clothContacts: sizeOf('ClothContacts'),
    particleCorrections: sizeOf('CorrectionSum'),
    selfCorrections: sizeOf('CorrectionSum'),
    elementCorrections: sizeOf('CorrectionSum'),
    isPierced: 4,
  };
}

/** All the cloth in a world, with its vertices numbered through the sheets in order. */
export class ClothSystem implements DynamicSystem {
  private readonly count: number;
  private readonly fixedLaunches: Record<string, Launch[]>;

  constructor(
    readonly resources: ResourceSet,
    kinematics: Kinematics,
    world: World,
    saved: SavedBuffers = {},
  ) {
    this.count = world.cloths.reduce((sum, { pins }) => sum + pins.length, 0);
    const { vertices, edges, hinges } = assemble(world, this.count);
    for (const [name, bytes] of Object.entries(clothVertexBuffers())) resources.createBuffer(name, this.count * bytes);
    this.restore({ cloth: saved.cloth ?? vertices.buffer });
    resources.createBuffer('params', sizeOf('Params'), USAGE.uniform);
    // Nothing reads these, but the stages that cloth shares with particles write them.
    for (const name of ['sampleTexture', 'motionTexture']) resources.createTexture(name, this.count, FLOAT_TEXEL);

    const constraints = new StructArray(layoutOf('ClothConstraint'), edges.length + hinges.length);
    let filled = 0;
    const pack = (group: ClothConstraint[]): Launch => {
      for (const constraint of group) constraints.set(filled++, { ...constraint });
      return launchOver([filled - group.length, filled]);
    };
    const groups = { edges: independentGroups(edges).map(pack), hinges: independentGroups(hinges).map(pack) };
    resources.createBuffer('clothConstraints', constraints.buffer);

    const sheets = world.cloths.map((cloth) => ({ ...cloth, shape: kinematics.shapeIndexOf(cloth) }));
    const { triangles, levels } = createBvh(resources, sheets);
    const { edgeContacts, colliderContacts } = createElementContacts(resources, world, edges, triangles);
    this.fixedLaunches = {
      ...groups,
      points: launchPages(resources.device, this.count),
      constraints: [launchOver([0, filled])],
      edgeContacts: [launchOver([0, edgeContacts])],
      colliderContacts: [launchOver([0, colliderContacts])],
      bvhLevels: levels.map(launchOver),
    };
  }

  launches(): Record<string, Launch[]> {
    return this.fixedLaunches;
  }

  beginFrame(frame: FrameSetup): void {
    this.resources.write('params', packParams(frame, { count: this.count, isCloth: true }));
    this.resources.copy('clothVertices', 'verticesAtFrameStart');
  }

  rewind(): boolean {
    this.resources.copy('verticesAtFrameStart', 'clothVertices');
    return false;
  }

  async read(origin: Triple): Promise<Partial<SolverFrame>> {
    const vertices = (await this.readVertices()).translate(origin);
    return { cloth: { positions: vertices.triples('position'), velocities: vertices.triples('velocity') } };
  }

  async translate(offset: Triple): Promise<void> {
    this.restore({ cloth: (await this.readVertices()).translate(offset).buffer });
  }

  async snapshot(): Promise<SavedBuffers> {
    return { cloth: (await this.readVertices()).buffer };
  }

  restore({ cloth }: SavedBuffers): void {
    if (cloth) this.resources.write('clothVertices', cloth);
  }

  private async readVertices(): Promise<StructArray> {
    return new StructArray(layoutOf('ClothVertex'), await this.resources.read('clothVertices'));
  }
}

function assemble(
  { cloths, spacing }: World,
  count: number,
): { vertices: StructArray; edges: ClothConstraint[]; hinges: ClothConstraint[] } {
  const vertices = new StructArray(layoutOf('ClothVertex'), count);
  const edges: ClothConstraint[][] = [];
  const hinges: ClothConstraint[][] = [];
  let first = 0;
  for (const cloth of cloths) {
    const sheet = discretise(cloth);
    for (const [v, pin] of cloth.pins.entries()) {
      vertices.set(first + v, {
        position: cloth.positions.subarray(3 * v, 3 * v + 3),
        mass: sheet.masses[v],
        radius: Math.min(RADIUS_IN_SPACINGS * spacing, RADIUS_IN_CLEARANCES * sheet.clearances[v]),
        drag: cloth.drag,
        pin,
      });
    }
    const renumber = (c: ClothConstraint): ClothConstraint => ({ ...c, vertices: c.vertices.map((v) => v + first) });
    edges.push(sheet.edges.map(renumber));
    hinges.push(sheet.hinges.map(renumber));
    first += cloth.pins.length;
  }
  return { vertices, edges: edges.flat(), hinges: hinges.flat() };
}
