import { chromium } from '@playwright/test';
import { expect, onTestFinished, test } from 'vitest';
import { chromiumFlags } from '../../main/browser/chromium-flags';
import blur from '../../renderer/viewport/shaders/blur.frag.glsl?raw';
import liquid from '../../renderer/viewport/shaders/liquid.glsl?raw';
import { chromiumPath, hasChromium } from '../support/editor';

/** Runs in the page: blurs a row of texels. */
function blurRow({ source, texels }: { source: string; texels: number[] }) {
  const width = texels.length / 4;
  const gl = new OffscreenCanvas(1, 1).getContext('webgl2');
  gl.getExtension('EXT_color_buffer_float');
  const program = gl.createProgram();
  const stages = {
    [gl.VERTEX_SHADER]:
      'void main() { gl_Position = vec4(4 * (gl_VertexID & 1) - 1, 2 * (gl_VertexID & 2) - 1, 0, 1); }',
    [gl.FRAGMENT_SHADER]: `out vec4 result;\n${source.replaceAll('gl_FragColor', 'result')}`,
  };
  for (const [type, text] of Object.entries(stages)) {
    const shader = gl.createShader(Number(type));
    gl.shaderSource(
      shader,
      `#version 300 es\nprecision highp float; precision highp int; precision highp sampler2D;\n${text}`,
    );
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  // biome-ignore lint/correctness/useHookAtTopLevel: it is WebGL's, and no hook.
  gl.useProgram(program);
  const [target] = [null, Float32Array.from(texels)].map((contents) => {
    const texture = gl.createTexture();
    gl.bindTexture(gl.TEXTURE_2D, texture);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA32F, width, 1, 0, gl.RGBA, gl.FLOAT, contents);
    for (const filter of [gl.TEXTURE_MIN_FILTER, gl.TEXTURE_MAG_FILTER])
      gl.texParameteri(gl.TEXTURE_2D, filter, gl.NEAREST);
    return texture;
  });
  gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
  gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, target, 0);
  const at = (name: string) => gl.getUniformLocation(program, name);
  gl.uniform2f(at('along'), 1, 0);
  gl.uniformMatrix4fv(at('projection'), false, new DOMMatrix().toFloat32Array());
  for (const [name, value] of Object.entries({ deviation: 0.01, spacing: 0.01, targetHeight: 600 })) {
    gl.uniform1f(at(name), value);
  }
  gl.viewport(0, 0, width, 1);
  gl.drawArrays(gl.TRIANGLES, 0, 3);
  const blurred = new Float32Array(texels.length);
  gl.readPixels(0, 0, width, 1, gl.RGBA, gl.FLOAT, blurred);
  return [...blurred];
}

test.skipIf(!hasChromium)('where one liquid lies behind another, smoothing blends their colours', async () => {
  const browser = await chromium.launch({ executablePath: chromiumPath, args: chromiumFlags(chromiumPath, 'none') });
  onTestFinished(() => browser.close());
  const [red, green] = [40, 90];
  const texel = (depth: number, blue: number) => [depth, 1, 0, red | (green << 8) | (blue << 16)];
  const texels = Array.from({ length: 16 }, (_, x) => (x < 8 ? texel(1, 20) : texel(1.05, 220))).flat();
  const blurred = await (await browser.newPage()).evaluate(blurRow, { source: liquid + blur, texels });
  const colours = blurred.filter((_, index) => index % 4 === 3);
  expect(colours.map((bits) => [bits & 255, (bits >> 8) & 255])).toEqual(colours.map(() => [red, green]));
  expect(colours[7] >> 16).toBeGreaterThan(30);
});
