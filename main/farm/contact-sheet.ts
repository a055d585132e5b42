/** A wedge's contact sheet: one page with no script, and a picture in each variant's folder. */
import { join } from 'node:path';
import { encode } from 'fast-png';
import type { Thumbnail, ThumbnailBox } from '../../core/wedge/thumbnail';
import { counted } from '../../core/wording';
import { writeAtomically } from '../disk/write';
import { type VariantEntry, variantName, writeText } from './manifest';

export const CONTACT_SHEET = 'contact-sheet.html';
export const variantPicture = (index: number): string => `${variantName(index)}/last-frame.png`;

interface ContactSheetTile extends VariantEntry {
  state: string;
  error?: string;
}

const STYLE = `body { margin: 24px; background: #1b1c1f; color: #ddd; font: 14px system-ui, sans-serif }
main { display: grid; grid-template-columns: repeat(auto-fill, minmax(280px, 1fr)); gap: 16px }
a { color: inherit; text-decoration: none; overflow-wrap: anywhere }
a:hover svg { outline: 1px solid #d9b77c }
svg { display: block; width: 100%; aspect-ratio: 8 / 5; margin-bottom: 6px; background: #2a2c31 }
small { display: block; color: #e9a08b }`;

const escaped = (text: string): string => text.replace(/[&<>"'\p{Cc}]/gu, (letter) => `&#${letter.charCodeAt(0)};`);

export class ContactSheet {
  private readonly boxes = new Map<number, ThumbnailBox>();

  constructor(
    private readonly folder: string,
    private readonly title: string,
    private readonly frameNumber: number,
  ) {}

  async addPicture(index: number, { box, ...image }: Thumbnail): Promise<void> {
    await writeAtomically(join(this.folder, variantPicture(index)), encode(image), { sync: false });
    this.boxes.set(index, box);
  }

  write(tiles: ContactSheetTile[]): Promise<void> {
    const view = this.view();
    const page = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>${escaped(this.title)}</title>
<style>${STYLE}</style>
<h1>${escaped(this.title)}</h1>
<p>${counted(tiles.length, 'variant')} at frame ${this.frameNumber}, all at one scale. Each links to its scene.</p>
<main>
${tiles.map((tile) => this.markupOf(tile, view)).join('\n')}
</main>
`;
    return writeText(join(this.folder, CONTACT_SHEET), page);
  }

  /** The SVG view box that encloses every picture, so that all are shown at the same scale. */
  private view(): string {
    const boxes = [...this.boxes.values()];
    if (boxes.length === 0) return '0 0 1 1';
    const [left, top] = [Math.min(...boxes.map(({ x }) => x)), Math.min(...boxes.map(({ y }) => y))];
    const right = Math.max(...boxes.map(({ x, width }) => x + width));
    const bottom = Math.max(...boxes.map(({ y, height }) => y + height));
    return [left, top, right - left, bottom - top].join(' ');
  }

  private markupOf({ index, label, scene, state, error }: ContactSheetTile, view: string): string {
    const box = this.boxes.get(index);
    const place = Object.entries(box ?? {}).map(([name, value]) => `${name}="${value}"`);
    const image = box ? `<image href="${variantPicture(index)}" ${place.join(' ')}/>` : '';
    const caveat = box
      ? ''
      : `<small>${escaped(error ?? (state === 'done' ? 'No particles on this frame' : 'Not baked'))}</small>`;
    return `<a href="${scene}"><svg viewBox="${view}">${image}</svg>${variantName(index)}: ${escaped(label)}${caveat}</a>`;
  }
}
