export { type AlembicObjectSummary, type AlembicSummary, describeAlembic } from './describe';
export { AlembicWriter } from './cache-writer';
export type { AlembicQuirks } from './schemas';
