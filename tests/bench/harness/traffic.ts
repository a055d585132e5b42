/**
 * Bytes that each stage reads and writes for a particle of sand in the open, counted from its WGSL, as
 * [its own, those for each neighbour]. Most of the latter come from the cache. The search is counted in every step.
 */
const TRAFFIC: Record<string, [number, number]> = {
  'search/count': [28, 0],
  'search/scan_blocks': [12, 0],
  'search/scan_totals': [0, 0],
  'search/scan_apply': [6, 0],
  'search/fill': [40, 0],
  // The rank reads the entries of a cell, which holds a quarter as many particles as a list.
  'step/predict': [332, 4],
  'search/count_colours': [56, 0],
  'search/list_colours': [12, 0],
  'search/pack_keys': [8, 0],
  // 27 cells hold 6.4 times as many keys as there are neighbours.
  'search/list_neighbours': [104, 4 + 4 * 6.4],
  'contact/find': [44, 0],
  'contact/collide': [68, 0],
  'contact/ccd_primitives': [64, 0],
  'solve/stress_start': [296, 36],
  'solve/lambda_start': [196, 36],
  'solve/stress': [288, 36],
  'solve/jacobi': [248, 36],
  'solve/gauss_seidel': [216, 84],
  'solve/separate': [48, 36],
  'solve/gather': [72, 52],
  'solve/copy_motions': [48, 0],
  'step/update': [388, 36],
  'step/tick': [0, 0],
};

export function bytesMoved(stages: string[], neighbours: number) {
  return stages.reduce((sum, stage) => sum + TRAFFIC[stage][0] + neighbours * TRAFFIC[stage][1], 0);
}
