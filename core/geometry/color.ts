// A packed colour is sRGB bytes in one number, 0xffRRGGBB. Zero stands for a place that has no colour.

export const UNPAINTED = 0;

const toByte = (fraction: number): number => Math.round(255 * Math.min(Math.max(fraction, 0), 1)) || 0;

/** From sRGB between 0 and 1. */
export function packColor(red: number, green: number, blue: number): number {
  return 0xff000000 + (toByte(red) << 16) + (toByte(green) << 8) + toByte(blue);
}

export function packLinearColor(red: number, green: number, blue: number): number {
  return packColor(toSrgb(red), toSrgb(green), toSrgb(blue));
}

/** Packs the first three of every `stride` numbers. */
export function packColors(channels: ArrayLike<number>, stride: number, pack: typeof packColor): Uint32Array {
  const colors = new Uint32Array(Math.floor(channels.length / stride));
  for (let i = 0, at = 0; i < colors.length; i++, at += stride) {
    colors[i] = pack(channels[at], channels[at + 1], channels[at + 2]);
  }
  return colors;
}

/** The byte of red (0), green (1) or blue (2). */
export function channelOf(color: number, channel: number): number {
  return (color >>> (16 - 8 * channel)) & 255;
}

/**
 * The colour at a point on a triangle. `colors` has three entries for each triangle, and `weights` three barycentric
 * weights for each point. A point that is mostly weighted to unpainted corners is unpainted.
 */
export function blendColors(colors: ArrayLike<number>, triangle: number, weights: Float32Array, point: number): number {
  let [red, green, blue, painted] = [0, 0, 0, 0];
  for (let corner = 0; corner < 3; corner++) {
    const color = colors[3 * triangle + corner];
    const weight = color === UNPAINTED ? 0 : weights[3 * point + corner];
    red += weight * channelOf(color, 0);
    green += weight * channelOf(color, 1);
    blue += weight * channelOf(color, 2);
    painted += weight;
  }
  const white = 255 * painted;
  return painted < 0.5 ? UNPAINTED : packColor(red / white, green / white, blue / white);
}

/** The sRGB bytes of `count` points that all have a colour like "#d9b77c". */
export function repeatedColor(color: string, count: number): Uint8Array {
  const packed = Number.parseInt(color.slice(1), 16);
  return new Uint8Array(3 * count).map((_, at) => channelOf(packed, at % 3));
}

function toSrgb(linear: number): number {
  return linear <= 0.0031308 ? 12.92 * linear : 1.055 * linear ** (1 / 2.4) - 0.055;
}
