export { type AlembicObjectSummary, type AlembicSummary, describeAlembic } from './describe';
export { type AlembicPointsOptions, AlembicPointsWriter } from './points-writer';
