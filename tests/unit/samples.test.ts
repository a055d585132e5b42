import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { serializeScene } from '../../core/scene/file';
import catalogue from '../../samples/index.json';
import { evaluate, sampleScene } from '../support/scenes';
import { projectRoot } from '../support/shared';

const folder = join(projectRoot, 'samples');
const files = readdirSync(folder, { recursive: true, encoding: 'utf8' })
  .filter((file) => file.endsWith('.silt'))
  .map((file) => file.replaceAll('\\', '/'));

describe.each(files)('the sample %s', (file) => {
  const name = file.slice(0, -'.silt'.length);

  test('is read whole', () => {
    const written = JSON.parse(readFileSync(join(folder, file), 'utf8'));
    expect(JSON.parse(serializeScene(sampleScene(name)))).toMatchObject(written);
  });

  test('evaluates without a failure, at its draft spacing if it has one', async () => {
    const draft = catalogue.find((entry) => entry.file === file);
    const { results } = await evaluate(sampleScene(name, draft ? { solver: { spacing: draft.draftSpacing } } : {}));
    expect([...results].filter(([, { state }]) => state !== 'done')).toEqual([]);
    expect(results.get('solver').output.socket).toBe('simulation');
  });
});

test('the editor offers every sample outside the lab, and none that is missing', () => {
  const offered = catalogue.map(({ file }) => file);
  expect(files.filter((file) => !file.startsWith('lab/') && !offered.includes(file))).toEqual([]);
  expect(offered.filter((file) => !files.includes(file))).toEqual([]);
});
