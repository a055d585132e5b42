import { isSolver } from '../../core/nodes/roles';
import type { SceneNode } from '../../core/scene/document';
import { useSimulation } from '../state/simulation';

export interface NodeStatus {
  state: 'pending' | 'done' | 'failed' | 'blocked' | 'off';
  text: string;
  warnings: string[];
}

export function useNodeStatus(node: SceneNode): NodeStatus {
  const { name, bypassed } = node;
  const report = useSimulation(({ nodes }) => nodes.get(name));
  const failure = useSimulation((state) => (isSolver(node) ? state.failure : undefined));
  if (bypassed) return { state: 'off', text: 'Bypassed', warnings: [] };
  if (failure) return { state: 'failed', text: failure, warnings: [] };
  if (!report) return { state: 'pending', text: 'Working…', warnings: [] };
  if (report.state === 'done') return { state: 'done', text: report.summary, warnings: report.warnings };
  if (report.state === 'off') return { state: 'off', text: `Off, as ${report.cause} is bypassed`, warnings: [] };
  return {
    state: report.state,
    text: report.state === 'failed' ? report.message : `Waits for ${report.cause}`,
    warnings: [],
  };
}
