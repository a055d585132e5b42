// Holds that only core/nodes names a node type. Other code asks a node's declaration what it can do.
import { locationOf, visit } from './sources.mjs';

const NODES = 'core/nodes/';
/** A migration describes an earlier version's files, and the kernels' kinds of field share some nodes' names. */
const EXEMPT = [NODES, 'core/scene/migrations', 'kernels/'];

const isType = (node) => (node?.type === 'MemberExpression' ? node.property : node)?.name === 'type';

/** @param {import('./sources.mjs').Source[]} sources @returns {string[]} */
export function nodeTypeProblems(sources) {
  const { types, constants } = declarationsIn(sources.filter(({ path }) => path.startsWith(NODES)));
  const typeArguments = typeArgumentsIn(sources);
  const problems = [];
  for (const source of sources.filter(({ path }) => !EXEMPT.some((prefix) => path.startsWith(prefix)))) {
    const report = (node, name) =>
      problems.push(
        `${locationOf(source, node)}: only core/nodes may name the node type ${name}. Use a role, a recipe or the node's declaration.`,
      );
    const check = (node) => types.has(node?.value) && report(node, `'${node.value}'`);
    visit(source, {
      ImportSpecifier: ({ imported }) => constants.has(imported.name) && report(imported, imported.name),
      Property: ({ key, value }) => isType(key) && check(value),
      BinaryExpression: ({ left, right }) => (isType(left) ? check(right) : isType(right) && check(left)),
      SwitchStatement: ({ discriminant, cases }) => isType(discriminant) && cases.map(({ test }) => check(test)),
      // A list that is all node types is there to look one up in.
      ArrayExpression: ({ elements }) =>
        elements.length > 1 && elements.every((element) => types.has(element?.value)) && elements.map(check),
      CallExpression: ({ callee, arguments: given }) => check(given[typeArguments.get(callee.name)]),
    });
  }
  return problems;
}

/** The type of each `const someNode = defineNode({ type })`, and the name of its constant. */
function declarationsIn(sources) {
  const [types, constants] = [new Set(), new Set()];
  for (const source of sources) {
    visit(source, {
      VariableDeclarator({ id, init }) {
        if (init?.callee?.name !== 'defineNode') return;
        constants.add(id.name);
        types.add(init.arguments[0].properties.find(({ key }) => isType(key)).value.value);
      },
    });
  }
  return { types, constants };
}

/** For each function that has a parameter called `type`, the position of that parameter. */
function typeArgumentsIn(sources) {
  const positions = new Map();
  const note = (id, { params }) => params.some(isType) && positions.set(id?.name, params.findIndex(isType));
  for (const source of sources) {
    visit(source, {
      FunctionDeclaration: (node) => note(node.id, node),
      VariableDeclarator: ({ id, init }) => init?.type === 'ArrowFunctionExpression' && note(id, init),
    });
  }
  return positions;
}
