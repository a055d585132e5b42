/** A job as an Open Job Description template. */
import { indexRange, type SchedulerJob } from './scheduler-job';

export const TEMPLATE = 'template.json';

/** The user's text appears only in parameter defaults, which are never expanded, and no shell is involved. */
export function templateOf({ name, variants, parts, launcher: [program, script] }: SchedulerJob): object {
  const text = (parameter: string, description: string, value: string): object => ({
    name: parameter,
    type: 'STRING',
    description,
    default: value,
  });
  const step = (stepName: string, counts: Record<string, number>): object => ({
    name: stepName,
    parameterSpace: {
      taskParameterDefinitions: Object.entries(counts).map(([parameter, count]) => ({
        name: parameter,
        type: 'INT',
        range: indexRange(count),
      })),
    },
    script: {
      actions: {
        onRun: {
          command: '{{Param.Program}}',
          args: [
            ...(script ? ['{{Param.Script}}'] : []),
            'task',
            '{{Param.Folder}}',
            ...Object.keys(counts).flatMap((parameter) => [
              `--${parameter.toLowerCase()}`,
              `{{Task.Param.${parameter}}}`,
            ]),
            '--json',
          ],
          cancelation: { mode: 'NOTIFY_THEN_TERMINATE', notifyPeriodInSeconds: 30 },
        },
      },
    },
  });
  return {
    specificationVersion: 'jobtemplate-2023-09',
    name: '{{Param.Name}}',
    parameterDefinitions: [
      text('Name', "The job's name.", name),
      {
        name: 'Folder',
        type: 'PATH',
        description: 'The folder that holds manifest.json. Every worker reads and writes it.',
        objectType: 'DIRECTORY',
        dataFlow: 'INOUT',
        default: '.',
      },
      text('Program', script ? 'Node.js on a worker.' : 'The silt command on a worker.', program),
      ...(script ? [text('Script', "Silt's own script on a worker.", script)] : []),
    ],
    steps: [
      step('Bake', { Variant: variants }),
      ...(parts > 0
        ? [{ ...step('Export', { Variant: variants, Part: parts }), dependencies: [{ dependsOn: 'Bake' }] }]
        : []),
    ],
  };
}
