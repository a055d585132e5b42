import { MATERIAL_NAME } from '../../attributes/mesh';
import { type FaceSubset, subsetsOf } from '../faces';
import { distinctNames, identifier } from '../names';
import type { CacheHeader, CacheWriter, Sample } from '../objects';
import type { LayerEncoding, Prim } from './layer';
import { arraySources, type UsdArraySource } from './schemas';

const ROOT = 'silt';
/** The family of subsets that renderers look in for materials. */
const MATERIAL_FAMILY = 'materialBind';

/** Writes each object as a Points or Mesh prim. Time codes are frame numbers. */
export class UsdWriter<Stored> implements CacheWriter {
  private readonly arrays: { source: UsdArraySource; samples: Stored[] }[][];
  private readonly subsets: FaceSubset[][] = [];
  private frames = 0;

  constructor(
    private readonly encoding: LayerEncoding<Stored>,
    private readonly header: CacheHeader,
  ) {
    this.arrays = header.objects.map((object) => arraySources(object).map((source) => ({ source, samples: [] })));
  }

  async addFrame(frame: Sample[]): Promise<void> {
    for (const [index, object] of this.header.objects.entries()) {
      for (const { source, samples } of this.arrays[index]) {
        const values = source.encode(frame[index]);
        samples.push(values ? await this.encoding.store(source.type, values) : samples[samples.length - 1]);
      }
      this.subsets[index] ??= subsetsOf(object, frame[index]).filter(({ name }) => name !== '');
    }
    this.frames++;
  }

  async finish(): Promise<void> {
    const { objects, fps, firstFrame, application, notes, unitsPerMetre, upAxis } = this.header;
    const names = distinctNames([...objects.map(({ name }) => identifier(name)), 'materials']);
    const scope = names[objects.length];
    const materials = materialPrims<Stored>(this.subsets.flat());
    const pathOf = (material: string): string => `/${ROOT}/${scope}/${materials.get(material)?.name}`;
    const children: Prim<Stored>[] = [];
    for (const index of objects.keys()) children.push(await this.objectPrim(index, names[index], pathOf));
    if (materials.size > 0) children.push({ name: scope, type: 'Scope', children: [...materials.values()] });
    await this.encoding.finish({
      root: { name: ROOT, type: 'Xform', children },
      documentation: oneLine([application, ...notes].join(', ')),
      upAxis,
      numbers: {
        startTimeCode: firstFrame,
        endTimeCode: firstFrame + this.frames - 1,
        timeCodesPerSecond: fps,
        framesPerSecond: fps,
        metersPerUnit: 1 / unitsPerMetre,
      },
    });
  }

  private async objectPrim(index: number, name: string, pathOf: (material: string) => string): Promise<Prim<Stored>> {
    const object = this.header.objects[index];
    const arrays = this.arrays[index].map(({ source, samples }) => {
      // Importers rebuild a mesh on every frame if its faces or UVs have time samples, even equal ones.
      const isFixed = object.kind === 'mesh' && !object.isRemeshed && !source.isMotion && new Set(samples).size === 1;
      return { ...source, values: isFixed ? { always: samples[0] } : { samples } };
    });
    const prim = { name, displayName: oneLine(object.name), arrays };
    if (object.kind === 'points') return { ...prim, type: 'Points' };

    // Without this, renderers subdivide the mesh and ignore its normals.
    const tokens: Record<string, string> = { subdivisionScheme: 'none' };
    const subsets = this.subsets[index] ?? [];
    const subsetNames = distinctNames(subsets.map((subset) => identifier(subset.name)));
    const children: Prim<Stored>[] = [];
    for (const [at, subset] of subsets.entries()) {
      const familyName = isMaterial(subset) ? MATERIAL_FAMILY : identifier(subset.family);
      tokens[`subsetFamily:${familyName}:familyType`] = 'nonOverlapping';
      const always = await this.encoding.store('int[]', subset.faces);
      children.push({
        name: subsetNames[at],
        displayName: oneLine(subset.name),
        type: 'GeomSubset',
        tokens: { elementType: 'face', familyName },
        arrays: [{ name: 'indices', type: 'int[]', values: { always } }],
        material: isMaterial(subset) ? pathOf(subset.name) : undefined,
      });
    }
    return { ...prim, type: 'Mesh', tokens, children };
  }
}

const isMaterial = ({ family }: FaceSubset): boolean => family === MATERIAL_NAME.name;

/** One Material for each name, shared by every mesh that uses it. Silt knows only the name, so it has no shader. */
function materialPrims<Stored>(subsets: FaceSubset[]): Map<string, Prim<Stored>> {
  const materials = [...new Set(subsets.filter(isMaterial).map(({ name }) => name))];
  const names = distinctNames(materials.map(identifier));
  return new Map(
    materials.map((text, at) => [text, { name: names[at], displayName: oneLine(text), type: 'Material' }]),
  );
}

const oneLine = (text: string): string => text.replace(/\p{Cc}/gu, ' ');
