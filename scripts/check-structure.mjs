// The part of `npm run lint` that needs the whole source at once. Biome checks that no files import in a cycle.
import { readFileSync } from 'node:fs';
import { fromRoot, say } from './lib/run.mjs';
import { layerProblems } from './structure/layers.mjs';
import { nodeTypeProblems } from './structure/node-types.mjs';
import { readSources } from './structure/sources.mjs';
import { typeNameProblems } from './structure/type-names.mjs';

const layers = JSON.parse(readFileSync(fromRoot('layers.json'), 'utf8'));
const sources = readSources(Object.keys(layers.areas));
const problems = [...layerProblems(sources, layers), ...nodeTypeProblems(sources), ...typeNameProblems(sources)];
for (const problem of problems) say(problem);
process.exitCode = problems.length > 0 ? 1 : 0;
