import { packColor } from '../../geometry/color';
import type { Property } from './ply-header';
import type { Values } from './ply-values';

const SPELLINGS = [
  ['red', 'green', 'blue'],
  ['diffuse_red', 'diffuse_green', 'diffuse_blue'],
  ['r', 'g', 'b'],
];

/** Picks the colour out of each vertex or face as its properties go by. */
export class PlyColors {
  private readonly shares = [0, 0, 0];

  private constructor(private readonly channels: Property[]) {}

  static of(properties: Property[]): PlyColors | undefined {
    const channels = SPELLINGS.map((names) =>
      names.flatMap((name) => properties.find((property) => property.name === name && !property.lengthType) ?? []),
    ).find(({ length }) => length === 3);
    return channels && new PlyColors(channels);
  }

  /** Takes the next value if the property is one of the colour's, and says whether it was. */
  read(property: Property, values: Values): boolean {
    const channel = this.channels.indexOf(property);
    if (channel < 0) return false;
    const { isFloat, bytes } = property.type;
    // Writers that use a whole int still count to 255.
    this.shares[channel] = values.read(property.type) / (isFloat ? 1 : bytes === 2 ? 65535 : 255);
    return true;
  }

  latest(): number {
    const [red, green, blue] = this.shares;
    const white = Math.max(red, green, blue) >= 2 ? 255 : 1;
    return packColor(red / white, green / white, blue / white);
  }
}
