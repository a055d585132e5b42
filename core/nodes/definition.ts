/** A node's declaration: all that the evaluator, the editor, the command line and the reference know about it. */
import type { EvaluationContext, Input, MaybePromise, NodeOutput, NodeType } from '../graph/node-type';
import type { Params, ParamValues, ValuesOf } from '../graph/params';
import type { SceneNode } from '../graph/setup';
import type { Vec3 } from '../vec3';
import type { NodeGizmo } from './gizmos';
import type { SocketType, SocketValues } from './sockets';

export type Inputs = Record<string, Input<SocketType>>;

type InputValues<I extends Inputs> = {
  [Name in keyof I]: {
    one: SocketValues[I[Name]['type']];
    optional: SocketValues[I[Name]['type']] | undefined;
    many: SocketValues[I[Name]['type']][];
  }[I[Name]['wires']];
};

type OutputValue<O> = O extends SocketType ? SocketValues[O] : null;

/** `spacing` is the Solver's, so that every Sample node works at one resolution. */
export type SceneSetting = 'spacing';

export type NodeContext<Values = ParamValues> = EvaluationContext<Values, SceneSetting>;

export interface NodePreset {
  label: string;
  values: ParamValues;
}

export const CATEGORIES = ['Geometry', 'Particles', 'World', 'Output'] as const;

/** The sections that the inspector can show under a node's parameters. `renderer/inspector/Extras.tsx` draws them. */
export type InspectorExtra = 'bakeNotices' | 'exportButton' | 'relinkButton' | 'contactSheetButton';

/** What a node adds to the way that the viewport draws its type of output. */
export interface NodePreview {
  /** Draws its shape transparent. */
  isSeeThrough?: boolean;
  /** Draws an arrow from the centre of its shape, in metres a second. */
  velocity?: Vec3;
}

/** `Name` is the names of the node's parameters. */
export interface NodeDefinition<Name extends string = string> extends NodeType<SocketType> {
  label: string;
  category: (typeof CATEGORIES)[number];
  help: string;
  /** Other names that the search finds it by, such as those of the nearest nodes in Houdini and Blender. */
  keywords?: string[];
  presets?: NodePreset[];
  /** Without one, the viewport shows the gizmo of the nearest node upstream. A mesh can always be moved. */
  gizmo?: NodeGizmo<Name>;
  /**
   * The viewport draws any node's output by its socket. This adds to that, at a time in seconds from the first frame.
   */
  preview?(params: ParamValues, output: unknown, time: number): NodePreview;
  inspector?: {
    /** `sweep` chooses another node and one of its parameters from lists. */
    form?: 'sweep';
    extras?: InspectorExtra[];
    /** Lists the node among the scene's materials, with this colour parameter as its swatch. */
    swatch?: Name;
  };
  /** The parameters most worth sweeping. A new Wedge node takes the first that applies and is not 0. */
  sweepFirst?: string[];
  /** Called when the user has set `param` in the inspector. It gives the other values that must change with it. */
  onChange?(node: SceneNode, param: string): ParamValues | undefined;
}

interface NodeDeclaration<I extends Inputs, P extends Params, O extends SocketType | null>
  extends Omit<NodeDefinition<NoInfer<keyof P & string>>, 'evaluate' | 'preview'> {
  inputs: I;
  output: O;
  params: P;
  preview?(params: ValuesOf<P>, output: OutputValue<O>, time: number): NodePreview;
  /**
   * A pure function of its arguments. Keyframed parameters have their values at the first frame. To fail, throw a
   * `SiltError` with a sentence, which will be shown after the node's name.
   */
  evaluate(
    params: ValuesOf<P>,
    inputs: InputValues<I>,
    context: NodeContext<ValuesOf<P>>,
  ): MaybePromise<NodeOutput<OutputValue<O>>>;
}

/** Infers the types of `evaluate` from the sockets and parameters that are declared beside it. */
export function defineNode<const I extends Inputs, P extends Params, O extends SocketType | null>(
  declaration: NodeDeclaration<I, P, O>,
): NodeDefinition {
  return declaration as unknown as NodeDefinition;
}
