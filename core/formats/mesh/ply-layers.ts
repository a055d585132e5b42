import { MESH_COLOR, NORMAL, UV } from '../../attributes/mesh';
import type { AttributeDeclaration } from '../../attributes/table';
import { SiltError } from '../../errors';
import { packColor, UNPAINTED } from '../../geometry/color';
import type { MeshBuilder } from './builder';
import { NumberList } from './number-list';
import type { PlyProperty } from './ply-header';

const COLOR_NAMES = ['red green blue', 'diffuse_red diffuse_green diffuse_blue', 'r g b'];
const NORMAL_NAMES = ['nx ny nz', 'normal_x normal_y normal_z'];
const UV_NAMES = ['s t', 'u v', 'texture_u texture_v', 'texture_s texture_t'];

interface PlyColumn {
  declaration: AttributeDeclaration;
  /** Where its numbers are among the properties. */
  slots: number[];
  values: NumberList<Float32Array>;
}

/** Collects the colours, normals and UVs of a PLY file's vertices or faces, one record at a time. */
export class PlyLayers {
  /** The reader stores each single-valued property here, in the header's order, and then calls `addRecord`. */
  readonly record: Float64Array;
  private readonly colorSlots?: number[];
  private readonly colors = new NumberList(Uint32Array);
  private readonly columns: PlyColumn[];
  /** MeshLab lists a UV for each corner of a face. */
  private readonly cornerUvs = new NumberList(Float32Array);
  private uvFault?: SiltError;

  constructor(private readonly properties: PlyProperty[]) {
    this.record = new Float64Array(properties.length);
    this.colorSlots = this.slotsOf(COLOR_NAMES);
    this.columns = [UV, NORMAL].flatMap((declaration) => {
      const slots = this.slotsOf(declaration === UV ? UV_NAMES : NORMAL_NAMES);
      return slots ? { declaration, slots, values: new NumberList(Float32Array) } : [];
    });
  }

  addRecord(): void {
    for (const { slots, values } of this.columns) for (const slot of slots) values.push(this.record[slot]);
    if (!this.colorSlots) return;
    const [red, green, blue] = this.colorSlots.map((slot) => {
      const { isFloat, bytes } = this.properties[slot].type;
      // Writers that use a whole int still count to 255.
      return this.record[slot] / (isFloat ? 1 : bytes === 2 ? 65535 : 255);
    });
    const white = Math.max(red, green, blue) >= 2 ? 255 : 1;
    const isNumber = !Number.isNaN(red + green + blue);
    this.colors.push(isNumber ? packColor(red / white, green / white, blue / white) : UNPAINTED);
  }

  /** An empty list stands for a face with no UVs. */
  addCornerUvs(uvs: number[], cornerCount: number): void {
    if (uvs.length > 0 && uvs.length !== 2 * cornerCount) {
      this.uvFault ??= new SiltError(`a face of ${cornerCount} corners has ${uvs.length} texture coordinates`);
    }
    for (let k = 0; k < 2 * cornerCount; k++) this.cornerUvs.push(uvs[k] ?? 0);
  }

  addTo(mesh: MeshBuilder, mapping: 'point' | 'face'): void {
    if (this.cornerUvs.length > 0) {
      mesh.addLayer(UV, () => {
        if (this.uvFault) throw this.uvFault;
        return { mapping: 'corner', values: this.cornerUvs.view() };
      });
    }
    for (const { declaration, values } of this.columns) {
      mesh.addLayer(declaration, () => ({ mapping, values: values.view() }));
    }
    if (this.colorSlots) mesh.addLayer(MESH_COLOR, () => ({ mapping, values: this.colors.view() }));
  }

  private slotsOf(spellings: string[]): number[] | undefined {
    const slotOf = (wanted: string): number =>
      this.properties.findIndex(({ name, lengthType }) => name === wanted && !lengthType);
    return spellings.map((names) => names.split(' ').map(slotOf)).find((slots) => !slots.includes(-1));
  }
}
