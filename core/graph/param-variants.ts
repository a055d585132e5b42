import type { Params, ParamValues } from './params';

/** For a node in which one choice, such as a material's model, decides which parameters it has. */
export interface ParamVariants {
  /** The name of that choice. */
  selector: string;
  /** For each option, its own declarations. The node's `params` lists each of these names too. */
  params: Record<string, Params>;
}

interface DeclaredParams {
  params: Params;
  variants?: ParamVariants;
}

function chosenVariant({ params, variants }: DeclaredParams, values: ParamValues): Params {
  return variants?.params[String(values[variants.selector] ?? params[variants.selector].default)] ?? {};
}

/** All of a node's parameters, with those of its chosen variant as that variant declares them. */
export function paramsFor(definition: DeclaredParams, values: ParamValues): Params {
  return definition.variants ? { ...definition.params, ...chosenVariant(definition, values) } : definition.params;
}

/** The parameters that a node always has a value for: all but those that only its other variants use. */
export function activeParams(definition: DeclaredParams, values: ParamValues): Params {
  const variants = Object.values(definition.variants?.params ?? {});
  const common = Object.entries(definition.params).filter(([name]) => !variants.some((params) => name in params));
  return { ...Object.fromEntries(common), ...chosenVariant(definition, values) };
}
