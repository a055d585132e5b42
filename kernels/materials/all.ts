// Every material model. Whatever is exported here is in the Material node, with its parameters and presets.
export { camClay } from './cam-clay';
export { druckerPrager } from './drucker-prager';
export { elastic } from './elastic';
export { herschelBulkley } from './herschel-bulkley';
export { snow } from './snow';
export { vonMises } from './von-mises';
export { water } from './water';
