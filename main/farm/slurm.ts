/** A job as Slurm job arrays: one of bakes, and for each variant one of exports that waits for its bake. */
import { indexRange, type SchedulerJob } from './scheduler-job';

export const SUBMIT_SCRIPT = 'submit.sh';
export const TASK_SCRIPT = 'task.sbatch';

/** Extra arguments for `sbatch`. */
export interface SbatchOptions {
  sbatchBake?: string[];
  sbatchExport?: string[];
}

/** Within single quotes the shell expands nothing. */
const quoted = (words: (string | undefined)[]): string =>
  words.flatMap((word) => (word === undefined ? [] : `'${word.replaceAll("'", "'\\''")}'`)).join(' ');

/** Slurm parses #SBATCH lines with its own quoting rules, so they contain none of the user's text. */
export function taskScriptOf({ launcher }: SchedulerJob): string {
  return `#!/bin/sh
#SBATCH --requeue
#SBATCH --open-mode=append
# One task, started by ${SUBMIT_SCRIPT} in the job's folder. Its last argument is the flag that takes the array's index.
exec ${quoted(launcher)} task . --json "$@" "$SLURM_ARRAY_TASK_ID"
`;
}

export function submitScriptOf({ name, variants, parts }: SchedulerJob, options: SbatchOptions): string {
  const { sbatchBake = [], sbatchExport = [] } = options;
  const exports = `
variant=0
while [ "$variant" -lt ${variants} ]; do
  queue --array=${indexRange(parts)} --dependency="afterok:\${bakes}_$variant" --kill-on-invalid-dep=yes \\
    --output="$logs/export-$variant-%a.log" ${quoted([`--job-name=${name} export`, ...sbatchExport])} "$@" \\
    ${TASK_SCRIPT} --variant "$variant" --part
  variant=$((variant + 1))
done
`;
  return `#!/bin/sh
# Queues the job on Slurm and prints the ids of its arrays, the bakes' first. Any arguments go to sbatch.
set -eu
CDPATH= cd -- "$(dirname -- "$0")"
# Slurm reads the whole path of a log as a pattern, in which a % can be escaped but a backslash cannot.
case $PWD in *\\\\*) echo 'Slurm cannot keep logs in a folder whose path holds a backslash.' >&2; exit 1 ;; esac
logs=$(printf '%s/logs' "$PWD" | sed 's/%/%%/g')
mkdir -p logs

queued=
queue() {
  id=$(sbatch --parsable "$@")
  id=\${id%%;*}
  queued="$queued $id"
}
# The bakes are held until everything is queued. If sbatch refuses an array, those already queued are cancelled.
trap '[ -z "$queued" ] || scancel $queued' EXIT
trap 'exit 1' HUP INT TERM

queue --array=${indexRange(variants)} --hold --output="$logs/bake-%a.log" ${quoted([`--job-name=${name} bake`, ...sbatchBake])} "$@" \\
  ${TASK_SCRIPT} --variant
bakes=$id
${parts > 0 ? exports : ''}
scontrol release "$bakes"
trap - EXIT
printf '%s\\n' $queued
`;
}
