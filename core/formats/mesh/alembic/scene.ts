import { Matrix4 } from 'three';
import type { Animated } from '../../../../kernels/world';
import { SiltError } from '../../../errors';
import type { ArchiveReader } from '../../alembic/archive-reader';
import { type AlembicObject, listObjects } from '../../alembic/hierarchy';
import { MAX_NODE_DEPTH } from '../limits';
import { memoized } from '../memo';
import { chained, fixed } from '../motion';
import { AlembicMesh } from './poly-mesh';
import { Series } from './series';
import { transformOf } from './transform';

interface ObjectContents {
  local?: Animated<Matrix4>;
  inherits: boolean;
  /** 0 for hidden, 1 for shown, and -1 for as its parent. */
  visibility?: Series;
  surface?: AlembicMesh;
  /** The properties whose changes move or hide it. */
  series: (Series | undefined)[];
}

/** An object in its place. Time is the file's own. */
export interface PlacedAlembicObject {
  /** What an artist calls it. A shape goes by the name of the transform above it. */
  name: string;
  isTransform: boolean;
  depth: number;
  world: Animated<Matrix4>;
  isVisibleAt(time: number): boolean;
  /** Whether it is shown at some times and hidden at others. */
  changesVisibility: boolean;
  /** The first and last samples of everything that changes it, or Infinity and -Infinity. */
  start: number;
  end: number;
}

const TOP: PlacedAlembicObject = {
  name: '',
  isTransform: false,
  depth: 0,
  world: fixed(new Matrix4()),
  isVisibleAt: () => true,
  changesVisibility: false,
  start: Infinity,
  end: -Infinity,
};

export async function loadSurfaces(
  archive: ArchiveReader,
): Promise<(PlacedAlembicObject & { surface: AlembicMesh })[]> {
  const contentsOf = memoized((object: AlembicObject) => loadContents(archive, object));
  const byPath = new Map<string, PlacedAlembicObject>();
  const surfaces: (PlacedAlembicObject & { surface: AlembicMesh })[] = [];
  const objects = await listObjects(archive);
  for (const { path, object } of objects) {
    const contents = await contentsOf(object);
    const placed = place(
      contents,
      path.slice(path.lastIndexOf('/') + 1),
      byPath.get(path.slice(0, path.lastIndexOf('/'))) ?? TOP,
    );
    byPath.set(path, placed);
    if (contents.surface) surfaces.push({ ...placed, surface: contents.surface });
  }
  if (surfaces.length === 0 && objects.some(({ object }) => object.metadata.schema?.startsWith('AbcGeom_Points_'))) {
    throw new SiltError('it holds points, but no mesh');
  }
  return surfaces;
}

async function loadContents(
  archive: ArchiveReader,
  { metadata, properties, children }: AlembicObject,
): Promise<ObjectContents> {
  const { schema = '' } = metadata;
  const visibility = await Series.load(
    archive,
    properties.find(({ name }) => name === 'visible'),
  );
  const members = await archive.members(properties.find((each) => each.metadata.schema === schema));
  if (/^AbcGeom_(PolyMesh|SubD)_/.test(schema)) {
    const surface = await AlembicMesh.load(archive, members, children);
    return { inherits: true, visibility, surface, series: [visibility, ...(surface?.series ?? [])] };
  }
  if (!schema.startsWith('AbcGeom_Xform_')) return { inherits: true, visibility, series: [visibility] };
  const load = (name: string): Promise<Series | undefined> =>
    Series.load(
      archive,
      members.find((each) => each.name === name),
    );
  const values = await load('.vals');
  const inherits = (await load('.inherits'))?.sample(0)[0] !== 0;
  return { local: transformOf(await load('.ops'), values), inherits, visibility, series: [visibility, values] };
}

function place(
  { local, inherits, visibility, series }: ObjectContents,
  name: string,
  parent: PlacedAlembicObject,
): PlacedAlembicObject {
  if (parent.depth >= MAX_NODE_DEPTH) throw new SiltError(`its objects nest over ${MAX_NODE_DEPTH} deep`);
  const above = inherits ? parent.world : TOP.world;
  const changing = series.filter((each): each is Series => each?.changes === true);
  return {
    name: !local && parent.isTransform ? parent.name : name,
    isTransform: local !== undefined,
    depth: parent.depth + 1,
    world: local ? chained(above, local) : above,
    isVisibleAt(time) {
      const own = visibility?.at(time)[0] ?? -1;
      return own < 0 ? parent.isVisibleAt(time) : own > 0;
    },
    changesVisibility: parent.changesVisibility || visibility?.changes === true,
    start: Math.min(parent.start, ...changing.map((each) => each.timeOf(0))),
    end: Math.max(parent.end, ...changing.map((each) => each.timeOf(each.count - 1))),
  };
}
