// A packed colour is sRGB bytes in one number, 0xffRRGGBB. Zero stands for a place that has no colour.

export const UNPAINTED = 0;

const toByte = (share: number): number => Math.round(255 * Math.min(Math.max(share, 0), 1)) || 0;

/** From sRGB between 0 and 1. */
export function packColor(red: number, green: number, blue: number): number {
  return 0xff000000 + (toByte(red) << 16) + (toByte(green) << 8) + toByte(blue);
}

export function packLinearColor(red: number, green: number, blue: number): number {
  return packColor(toSrgb(red), toSrgb(green), toSrgb(blue));
}

/** The byte of red (0), green (1) or blue (2). */
export function channelOf(color: number, channel: number): number {
  return (color >>> (16 - 8 * channel)) & 255;
}

/** The sRGB bytes of `count` points that all have a colour like "#d9b77c". */
export function repeatedColor(color: string, count: number): Uint8Array {
  const packed = Number.parseInt(color.slice(1), 16);
  return new Uint8Array(3 * count).map((_, at) => channelOf(packed, at % 3));
}

function toSrgb(linear: number): number {
  return linear <= 0.0031308 ? 12.92 * linear : 1.055 * linear ** (1 / 2.4) - 0.055;
}
