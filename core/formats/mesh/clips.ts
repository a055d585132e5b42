/** How a typed choice picks one of a file's clips. */
import { GARBLED } from '../text';
import type { Clip, Model } from './model';

const NO_CLIP = ['none', '0'];

const loose = (text: string): string => text.normalize().trim().toLowerCase();

const isAuto = (choice: string): boolean => ['', 'auto'].includes(loose(choice));

/** Null for no clip, and undefined if the choice means nothing in this file. A name wins over a number. */
export function clipFor({ clips, isCache }: Model, choice: string): Clip | null | undefined {
  if (isAuto(choice)) return (isCache && clips.at(0)) || null;
  const wanted = loose(choice);
  return (
    clips.find(({ name }) => name === choice) ??
    clips.find(({ name }) => loose(name) === wanted) ??
    (/^\d+$/.test(wanted) ? clips[Number(wanted) - 1] : undefined) ??
    (NO_CLIP.includes(wanted) ? null : undefined)
  );
}

/** Every choice with its label, and the one that `choice` means. Names are preferred, as they survive reordering. */
export function clipChoices(model: Model, choice: string): { options: [string, string][]; chosen?: string } {
  const optionFor = (clip: Clip | null, label: string, texts: string[]): [string, string][] => {
    const text = texts.find((one) => !isAuto(one) && !one.includes(GARBLED) && clipFor(model, one) === clip);
    return text === undefined ? [] : [[text, label]];
  };
  const explicit = [
    ...optionFor(null, 'None', NO_CLIP),
    ...model.clips.flatMap((clip, index) =>
      optionFor(clip, `${index + 1}. ${clip.name}`, [clip.name, `${index + 1}`, `0${index + 1}`]),
    ),
  ];
  const meant = clipFor(model, choice);
  return {
    options: [['auto', `Auto (${clipFor(model, 'auto')?.name ?? 'none'})`], ...explicit],
    chosen: isAuto(choice) ? 'auto' : explicit.find(([text]) => clipFor(model, text) === meant)?.[0],
  };
}
