import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import type { Plugin } from 'vite';

/** The mark on a dark tile, with the margin and corners that macOS gives its own icons. */
function onTile(mark: string): string {
  return [
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1024 1024">',
    '<rect x="100" y="100" width="824" height="824" rx="185" fill="#22242a"/>',
    mark.trim().replace('<svg ', '<svg x="222" y="205" width="580" height="580" '),
    '</svg>\n',
  ].join('');
}

/** Adds the app's icon to a build, as icon.svg and icon.png. */
export function drawIcon(markPath: string): Plugin {
  return {
    name: 'silt:draw-icon',
    async generateBundle() {
      await initWasm(readFileSync(createRequire(import.meta.url).resolve('@resvg/resvg-wasm/index_bg.wasm')));
      const svg = onTile(readFileSync(markPath, 'utf8'));
      this.emitFile({ type: 'asset', fileName: 'icon.svg', source: svg });
      this.emitFile({ type: 'asset', fileName: 'icon.png', source: new Resvg(svg).render().asPng() });
    },
  };
}
