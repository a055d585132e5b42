import { messageOf, SiltError } from '../errors';
import { rangeProblem } from '../graph/params';
import { findNode, findSolver, type Scene, type SceneNode } from '../scene/document';
import { passingInputOf } from '../scene/wiring';
import type { AssetReader } from '../storage/assets';
import { wedgeProblem } from '../wedge/target';
import { definitionOf, paramsOf } from '.';
import { Blocked, Reads, type Settings, settingsOf } from './context';
import type { EvaluationContext, NodeDefinition, Offer } from './definition';
import { SOCKET_LABELS, type TypedValue } from './sockets';
import { solverNode } from './solver';
import { wedgeNode } from './wedge';

/** By parameter. */
export type Offers = Record<string, Offer>;

export type NodeResult =
  | { state: 'done'; output: TypedValue | null; summary: string; warnings: string[]; offers?: Offers }
  | { state: 'failed'; message: string; offers?: Offers }
  /** `cause` names the failed node that this one waits for. */
  | { state: 'blocked'; cause: string }
  /** It counts as absent, because the node that `cause` names is bypassed. */
  | { state: 'off'; cause: string };

export interface Evaluation {
  /** By node name. An unchanged node keeps the very same result object. */
  results: Map<string, NodeResult>;
  /** The nodes whose `evaluate` ran, in order. */
  evaluated: string[];
}

interface Memo {
  /** Stands for the result in the keys of the nodes downstream. */
  serial: number;
  result: NodeResult;
  reads: Reads;
}

/** Evaluates scenes, running only the nodes whose parameters, inputs, settings or files have changed. */
export class Evaluator {
  /** Two generations, so that undoing an edit costs nothing and memory stays bounded. */
  private recent = new Map<string, Memo>();
  private older = new Map<string, Memo>();
  private serials = 0;

  constructor(private readonly assets: AssetReader) {}

  /** Evaluates `targets` (by default every node) and what they need. Rejects only when `signal` aborts. */
  async evaluate(scene: Scene, options: { targets?: string[]; signal?: AbortSignal } = {}): Promise<Evaluation> {
    const { signal, targets = scene.nodes.map((node) => node.name) } = options;
    const evaluation: Evaluation = { results: new Map(), evaluated: [] };
    const serials = new Map<string, number>();
    const used = new Map<string, Memo>();
    const settings = settingsOf(scene);
    const recall = (key: string): Memo | undefined => used.get(key) ?? this.recent.get(key) ?? this.older.get(key);

    const resolve = async (node: SceneNode): Promise<NodeResult> => {
      const definition = definitionOf(node.type);
      const problem = problemOf(scene, node, definition);
      const wires = scene.wires.filter((wire) => wire.to === node.name);
      const sources: NodeResult[] = [];
      for (const wire of wires) sources.push(await visit(wire.from));
      if (node.bypassed) {
        const passing = wires.findIndex(
          ({ input }, k) => input === passingInputOf(definition) && sources[k].state !== 'off',
        );
        if (passing < 0) return { state: 'off', cause: node.name };
        const [source, { from }] = [sources[passing], wires[passing]];
        if (source.state !== 'done') return waitingFor(from, source);
        serials.set(node.name, serials.get(from) ?? -1);
        return { ...source, summary: 'Bypassed', warnings: [], offers: undefined };
      }
      // An Export node whose every source is off has nothing to do, which is no fault of its own.
      if (!definition.output && sources.length > 0 && sources.every(({ state }) => state === 'off')) return sources[0];
      if (problem) return { state: 'failed', message: problem };

      const inputs: Record<string, unknown> = {};
      for (const [name, input] of Object.entries(definition.inputs)) if (input.wires === 'many') inputs[name] = [];
      for (const [index, source] of sources.entries()) {
        const { from, input } = wires[index];
        const gathered = inputs[input];
        if (source.state === 'off' && Array.isArray(gathered)) continue;
        if (source.state !== 'done') return waitingFor(from, source);
        if (Array.isArray(gathered)) gathered.push(source.output?.value);
        else inputs[input] = source.output?.value;
      }

      const key = JSON.stringify([
        node.type,
        node.params,
        node.keys,
        wires.map((wire) => [wire.input, serials.get(wire.from)]),
      ]);
      // Twins share a result unless it holds the node's name.
      const namedKey = key + JSON.stringify(node.name);
      let memo = recall(namedKey) ?? recall(key);
      if (!memo || !(await memo.reads.areCurrent(scene, settings))) {
        signal?.throwIfAborted();
        try {
          memo = await this.run(scene, definition, node, inputs, settings, signal);
        } catch (error) {
          if (error instanceof Blocked) return { state: 'blocked', cause: error.message };
          throw error;
        }
        evaluation.evaluated.push(node.name);
      }
      used.set(memo.reads.hasName ? namedKey : key, memo);
      serials.set(node.name, memo.serial);
      return memo.result;
    };

    const visit = async (name: string): Promise<NodeResult> => {
      const result = evaluation.results.get(name) ?? (await resolve(findNode(scene, name)));
      evaluation.results.set(name, result);
      return result;
    };

    for (const name of targets) await visit(name);
    if ([...this.recent.keys()].some((key) => !used.has(key))) this.older = this.recent;
    this.recent = used;
    return evaluation;
  }

  private async run(
    scene: Scene,
    definition: NodeDefinition,
    node: SceneNode,
    inputs: Record<string, unknown>,
    settings: Settings,
    signal?: AbortSignal,
  ): Promise<Memo> {
    const memo = { serial: this.serials++, reads: new Reads(this.assets) };
    let offers: Offers | undefined;
    const context: EvaluationContext = {
      ...memo.reads.contextFor(scene, node, settings, signal),
      offer(param, offer) {
        offers = { ...offers, [param]: offer };
      },
    };
    try {
      const params = context.overTime((values) => values).at(0);
      const { value, summary, warnings = [] } = await definition.evaluate(params, inputs, context);
      const output = definition.output && ({ type: definition.output, value } as TypedValue);
      return { ...memo, result: { state: 'done', output, summary, warnings, offers } };
    } catch (error) {
      signal?.throwIfAborted();
      if (error instanceof Blocked) throw error;
      return { ...memo, result: { state: 'failed', message: messageOf(error), offers } };
    }
  }
}

function waitingFor(name: string, source: NodeResult): NodeResult {
  return source.state === 'failed' ? { state: 'blocked', cause: name } : source;
}

/** What is wrong with a node whatever its inputs hold. */
function problemOf(scene: Scene, node: SceneNode, definition: NodeDefinition): string | undefined {
  for (const [name, param] of Object.entries(paramsOf(node))) {
    if (param.appliesWhen?.(node.params) === false) continue;
    for (const value of node.keys?.[name]?.map((key) => key.value) ?? [node.params[name]]) {
      const problem = rangeProblem(param, value);
      if (problem) return `${name} ${problem}.`;
    }
  }
  for (const [name, input] of Object.entries(definition.inputs)) {
    if (input.wires === 'one' && !scene.wires.some((wire) => wire.to === node.name && wire.input === name)) {
      return `Nothing is wired into its ${SOCKET_LABELS[input.type]} input.`;
    }
  }
  if (node.type === solverNode.type && findSolver(scene) !== node) {
    return 'A scene has one Solver, and this is a second.';
  }
  return node.type === wedgeNode.type ? wedgeProblem(scene, node) : undefined;
}

export const isOff = ({ results }: Evaluation, name: string): boolean => results.get(name)?.state === 'off';

/** The output of a node, or a `SiltError` naming the node that keeps it from having one. */
export function requireOutput({ results }: Evaluation, name: string): TypedValue | null {
  const result = results.get(name);
  if (result?.state === 'done') return result.output;
  if (result?.state === 'blocked') return requireOutput({ results, evaluated: [] }, result.cause);
  if (result?.state === 'off') throw new SiltError(`Node ${JSON.stringify(result.cause)} is bypassed.`);
  throw new SiltError(`Node ${JSON.stringify(name)}: ${result?.message ?? 'It was not evaluated.'}`);
}
