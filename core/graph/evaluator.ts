import { messageOf } from '../errors';
import type { AssetReader } from '../storage/assets';
import { Dependencies } from './dependencies';
import {
  type EvaluationContext,
  InvalidSetting,
  type NodeRegistry,
  type NodeType,
  paramsIn,
  passingInputOf,
  type SettingValues,
} from './node-type';
import { rangeProblem } from './params';
import type { GraphEvaluation, GraphNodeResult, Offers } from './results';
import { findNode, type SceneNode, type Setup } from './setup';

interface Memo<Output> {
  /** Identifies the result in the memo keys of the nodes downstream. */
  serial: number;
  result: GraphNodeResult<Output>;
  dependencies: Dependencies;
}

/**
 * Evaluates a graph, running only the nodes whose parameters, inputs, settings or files have changed. `Output` pairs
 * each type of socket with what it carries.
 */
export class GraphEvaluator<Output extends { socket: string; value: unknown }> {
  /** The results of the last two different graphs, so that undoing an edit costs nothing and memory stays bounded. */
  private recent = new Map<string, Memo<Output>>();
  private older = new Map<string, Memo<Output>>();
  private serials = 0;

  constructor(
    private readonly registry: NodeRegistry,
    private readonly assets: AssetReader,
  ) {}

  /** Evaluates `targets` (by default every node) and what they need. Rejects only when `signal` aborts. */
  async evaluate(
    setup: Setup,
    options: { targets?: string[]; signal?: AbortSignal } = {},
  ): Promise<GraphEvaluation<Output>> {
    const { signal, targets = setup.nodes.map((node) => node.name) } = options;
    const evaluation: GraphEvaluation<Output> = { results: new Map(), evaluated: [] };
    const serials = new Map<string, number>();
    const used = new Map<string, Memo<Output>>();
    const { fps, startFrame } = setup.timeline;
    const settings = { fps, startFrame, ...this.registry.settingsOf(setup) };
    const recall = (key: string): Memo<Output> | undefined =>
      used.get(key) ?? this.recent.get(key) ?? this.older.get(key);

    const resolve = async (node: SceneNode): Promise<GraphNodeResult<Output>> => {
      const definition = this.registry.typeOf(node);
      const problem = problemOf(this.registry, setup, node);
      const wires = setup.wires.filter((wire) => wire.to === node.name);
      const sources: GraphNodeResult<Output>[] = [];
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
      // A node at the end of the graph whose sources are all off has nothing to do, which is not an error.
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
      // Identical nodes share one result, unless that result contains the node's name.
      const namedKey = key + JSON.stringify(node.name);
      let memo = recall(namedKey) ?? recall(key);
      if (!memo || !(await memo.dependencies.areCurrent(setup, settings))) {
        signal?.throwIfAborted();
        try {
          memo = await this.run(setup, definition, node, inputs, settings, signal);
        } catch (error) {
          if (error instanceof InvalidSetting) return { state: 'blocked', cause: error.cause };
          throw error;
        }
        evaluation.evaluated.push(node.name);
      }
      used.set(memo.dependencies.hasName ? namedKey : key, memo);
      serials.set(node.name, memo.serial);
      return memo.result;
    };

    const visit = async (name: string): Promise<GraphNodeResult<Output>> => {
      const result = evaluation.results.get(name) ?? (await resolve(findNode(setup, name)));
      evaluation.results.set(name, result);
      return result;
    };

    for (const name of targets) await visit(name);
    if ([...this.recent.keys()].some((key) => !used.has(key))) this.older = this.recent;
    this.recent = used;
    return evaluation;
  }

  private async run(
    setup: Setup,
    definition: NodeType,
    node: SceneNode,
    inputs: Record<string, unknown>,
    settings: SettingValues,
    signal?: AbortSignal,
  ): Promise<Memo<Output>> {
    const memo = { serial: this.serials++, dependencies: new Dependencies(this.registry, this.assets) };
    let offers: Offers | undefined;
    const context: EvaluationContext = {
      ...memo.dependencies.contextFor(setup, node, settings, signal),
      offer(param, offer) {
        offers = { ...offers, [param]: offer };
      },
    };
    try {
      const params = context.overTime((values) => values).at(0);
      const { value, summary, warnings = [] } = await definition.evaluate(params, inputs, context);
      const output = definition.output === null ? null : ({ socket: definition.output, value } as Output);
      return { ...memo, result: { state: 'done', output, summary, warnings, offers } };
    } catch (error) {
      signal?.throwIfAborted();
      if (error instanceof InvalidSetting) throw error;
      return { ...memo, result: { state: 'failed', message: messageOf(error), offers } };
    }
  }
}

function waitingFor<Output>(name: string, source: GraphNodeResult<Output>): GraphNodeResult<Output> {
  return source.state === 'failed' ? { state: 'blocked', cause: name } : source;
}

/** What is wrong with a node regardless of the values that reach its inputs. */
function problemOf(registry: NodeRegistry, setup: Setup, node: SceneNode): string | undefined {
  const definition = registry.typeOf(node);
  for (const [name, param] of Object.entries(paramsIn(registry, node))) {
    if (param.appliesWhen?.(node.params) === false) continue;
    for (const value of node.keys?.[name]?.map((key) => key.value) ?? [node.params[name]]) {
      const problem = rangeProblem(param, value);
      if (problem) return `${name} ${problem}.`;
    }
  }
  for (const [name, input] of Object.entries(definition.inputs)) {
    if (input.wires === 'one' && !setup.wires.some((wire) => wire.to === node.name && wire.input === name)) {
      return `Nothing is wired into its ${registry.socketLabels[input.type]} input.`;
    }
  }
  return definition.check?.(node, setup, registry);
}
