import { describe, expect, test } from 'vitest';
import { createBuffer, readBuffer } from '../../kernels/buffers';
import { USAGE } from '../../kernels/gpu-flags';
import { BYTES, packMaterials } from '../../kernels/layout';
import { pipelineFor } from '../../kernels/pipeline';
import { linkShader } from '../../kernels/shaders';
import { submit } from '../../kernels/submitter';
import vectors from '../fixtures/return-maps.json';
import { device, hasAdapter } from '../support/gpu';
import source from './return-maps.wgsl?raw';

/** How each model's vectors translate to our parameters, and to our state, which is zero at birth. */
const MODELS = {
  vonMises: {
    model: 'von-mises',
    values: (p) => ({ yieldStress: p.sigmaY, hardening: p.xi }),
    state: (s, p) => s.Y - p.sigmaY,
  },
  druckerPrager: {
    model: 'drucker-prager',
    values: (p) => ({ frictionAngle: p.phi, cohesion: p.c0, volumeCorrection: Number(p.volumeCorrection) }),
    state: (s) => s.v,
  },
};

function upload(data: ArrayBuffer, usage: number) {
  const buffer = createBuffer(device, 'test', data.byteLength, usage);
  device.queue.writeBuffer(buffer, 0, data);
  return buffer;
}

describe.skipIf(!hasAdapter)('the WGSL return maps match the float64 vectors', () => {
  test.each(Object.keys(MODELS))('%s', async (name) => {
    const { model, values, state } = MODELS[name];
    const cases = vectors.models[name];
    const materials = cases.map(({ params }) => ({
      model,
      values: { density: 1, youngsModulus: params.E, poissonRatio: params.nu, ...values(params) },
    }));
    const inputs = Float32Array.from(cases.flatMap((c) => [...c.stretchIn, state(c.stateIn, c.params)]));
    const buffers = {
      params: upload(new ArrayBuffer(BYTES.params), USAGE.uniform),
      materials: upload(packMaterials(materials), USAGE.uniform),
      cases: upload(inputs.buffer, USAGE.storage),
    };
    const pipeline = await pipelineFor(device, 'return maps', linkShader(source));
    submit(device, [{ pipeline, bindGroup: pipeline.bind(buffers), workgroups: cases.length }]);
    const outputs = new Float32Array(await readBuffer(device, buffers.cases));

    for (const [index, { name: label, params, stretchOut, stateOut }] of cases.entries()) {
      for (const [k, expected] of [...stretchOut, state(stateOut, params)].entries()) {
        const tolerance = k === 3 && 'Y' in stateOut ? 1e-4 * stateOut.Y : 1e-5 * Math.max(1, Math.abs(expected));
        expect(Math.abs(outputs[4 * index + k] - expected), `${label}, value ${k}`).toBeLessThanOrEqual(tolerance);
      }
    }
  });
});
