import type { SocketType } from '../../core/nodes/sockets';

export const SOCKET_COLORS: Record<SocketType, string> = {
  mesh: '#6cc3a0',
  points: '#74b4ec',
  matter: '#e3b465',
  emitter: '#ee8a5f',
  collider: '#a9b4c6',
  force: '#b895ee',
  simulation: '#e57fae',
  surface: '#5fd0dd',
  grains: '#cfd37a',
};
