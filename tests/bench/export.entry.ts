// What the export benchmark bundles.
export { plainJob } from '../../core/export/job';
export { bakeAndExport } from '../../core/export/run';
export { diskOutputs } from '../../main/disk/write';
