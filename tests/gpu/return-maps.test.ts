import { describe, expect, test } from 'vitest';
import vectors from '../fixtures/return-maps.json';
import { device, hasAdapter } from '../support/gpu';
import { runCases } from './cases';
import source from './return-maps.wgsl?raw';

const RADIANS = Math.PI / 180;

/** The plane-strain angle of the cone that has this angle in triaxial compression. */
function planeStrainAngle(phi: number) {
  const sine = Math.sin(phi * RADIANS);
  return Math.asin((2 * Math.sqrt(3) * sine) / (3 - sine)) / RADIANS;
}

/** How each model's vectors translate to our parameters, and to our state, which is zero at emission. */
const MODELS = {
  vonMises: {
    model: 'von-mises',
    values: (p) => ({ yieldStress: p.sigmaY, hardening: p.xi }),
    state: (s, p) => s.Y - p.sigmaY,
  },
  druckerPrager: {
    model: 'drucker-prager',
    values: (p) => ({
      frictionAngle: planeStrainAngle(p.phi),
      cohesion: (p.c0 * p.E) / (1 - 2 * p.nu),
      volumeCorrection: Number(p.volumeCorrection),
    }),
    state: (s) => s.v,
  },
  camClay: {
    model: 'cam-clay',
    values: (p) => ({ compaction: -p.alpha0, tensileRatio: p.beta, packingHardening: p.xi, shearRatio: p.M }),
    state: (s, p) => s.a - p.alpha0,
  },
  herschelBulkley: {
    model: 'herschel-bulkley',
    values: (p) => ({ yieldStress: p.sigmaY, flowIndex: p.h, consistency: p.eta }),
    state: () => 0,
  },
  snow: {
    model: 'snow',
    values: (p) => ({ criticalCompression: p.thetaC, criticalStretch: p.thetaS, packingHardening: p.xi }),
    state: (s) => s.Jp - 1,
  },
};

async function mapOnGpu(name: string, { params, dt, stretchIn, stateIn }, compliance: number) {
  const { model, values, state } = MODELS[name];
  const material = {
    name,
    model,
    values: { density: 1, youngsModulus: params.E, poissonRatio: params.nu, ...values(params) },
  };
  const given = Float32Array.of(...stretchIn, state(stateIn, params), 0, compliance, dt, 0);
  return [...(await runCases(device, source, given.buffer, 1, [material]))];
}

describe.skipIf(!hasAdapter).each(Object.keys(MODELS))('the WGSL return map of %s', (name) => {
  test('matches the float64 vectors', async () => {
    for (const given of vectors.models[name]) {
      const { stretchOut, stateOut, params, modulusFactorOut = 1 } = given;
      const actual = await mapOnGpu(name, given, 0);
      for (const [k, expected] of [...stretchOut, MODELS[name].state(stateOut, params), modulusFactorOut].entries()) {
        const tolerance = k === 3 && 'Y' in stateOut ? 1e-4 * stateOut.Y : 1e-5 * Math.max(1, Math.abs(expected));
        expect(Math.abs(actual[k] - expected), `${given.name}, value ${k}`).toBeLessThanOrEqual(tolerance);
      }
    }
  });

  test.each([0.3, 30])('keeps its answer in the stress form, with a spring %f times as soft', async (compliance) => {
    for (const given of vectors.models[name]) {
      const actual = await mapOnGpu(name, given, compliance);
      for (const [k, expected] of given.stretchOut.entries()) {
        expect(Math.abs(actual[k] - expected), `${given.name}, stretch ${k}`).toBeLessThan(
          2e-5 * Math.max(1, expected),
        );
      }
      const state = MODELS[name].state(given.stateOut, given.params);
      expect(Math.abs(actual[3] - state), `${given.name}, state`).toBeLessThan(5e-4 * Math.max(1, Math.abs(state)));
    }
  });
});
