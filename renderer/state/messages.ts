import { create } from 'zustand';
import { messageOf } from '../../core/errors';

export interface Message {
  id: number;
  tone: 'info' | 'error';
  text: string;
}

export const SHOWN_AT_ONCE = 3;
const LIFE_MS = { info: 6000, error: 20_000 };

export const useMessages = create<{ messages: Message[] }>(() => ({ messages: [] }));

let nextId = 0;

export function dismiss(id: number): void {
  useMessages.setState(({ messages }) => ({ messages: messages.filter((message) => message.id !== id) }));
}

export function tell(text: string, tone: Message['tone'] = 'info'): void {
  const id = nextId++;
  useMessages.setState(({ messages }) => ({
    messages: [...messages.filter((message) => message.text !== text), { id, tone, text }].slice(-SHOWN_AT_ONCE),
  }));
  setTimeout(() => dismiss(id), LIFE_MS[tone]);
}

/** Runs something that the user asked for, and tells them if it fails. */
export function attempt(action: () => unknown): void {
  Promise.resolve().then(action).catch(tellError);
}

export function tellError(error: unknown): void {
  tell(messageOf(error), 'error');
}
