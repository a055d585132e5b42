export { AlembicWriter } from './cache-writer';
export { type AlembicObjectSummary, type AlembicSummary, describeAlembic } from './describe';
export type { AlembicQuirks } from './schemas';
