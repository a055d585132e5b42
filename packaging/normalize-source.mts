/** Reduces a source file to what can affect its behaviour, so that comments, layout and line endings do not count. */
import { parseAst, transformWithOxc } from 'vite';

export interface NormalizedSource {
  text: string;
  /** The specifiers of what it imports at run time. */
  imports: string[];
}

/** The few members of an ESTree node that are read here. */
interface SyntaxNode {
  type?: string;
  source?: { value?: unknown } | null;
  key?: { name?: string } | null;
  value?: unknown;
  expressions?: unknown[];
  quasis?: { value: { raw: string } }[];
}

const POSITIONS = new Set(['start', 'end', 'range', 'loc']);
/** Text for people: the values of these properties, and any string that is a sentence, such as an error message. */
const DISPLAYED = new Set(['label', 'help']);
const SEARCH_TERMS = 'keywords';
const SENTENCE = /^[^\n]* [^\n]*\.$/;

export async function normalizeSource(path: string, source: string): Promise<NormalizedSource> {
  const text = source.replaceAll('\r\n', '\n');
  if (path.endsWith('.ts')) return normalizeScript(path, text);
  return { text: /\.w[ge]sl$/.test(path) ? shaderTokens(text).join(' ') : text, imports: [] };
}

async function normalizeScript(path: string, source: string): Promise<NormalizedSource> {
  const { code } = await transformWithOxc(source, path, { target: 'esnext', sourcemap: false, tsconfig: false });
  const imports: string[] = [];
  const text = JSON.stringify(parseAst(code), (member, value: unknown) => {
    if (POSITIONS.has(member)) return undefined;
    if (typeof value === 'bigint') return String(value);
    if (typeof value !== 'object' || value === null) return value;
    const node: SyntaxNode = value;
    if (typeof node.source?.value === 'string') imports.push(node.source.value);
    if (node.type === 'Property' && node.key?.name === SEARCH_TERMS) return node.key;
    const isLabel = node.type === 'Property' && DISPLAYED.has(node.key?.name ?? '');
    if (isLabel && stringIn(node.value as SyntaxNode) !== undefined) return node.key;
    return SENTENCE.test(stringIn(node) ?? '') ? (node.expressions ?? []) : node;
  });
  return { text, imports };
}

function stringIn({ type, value, quasis }: SyntaxNode): string | undefined {
  if (type === 'Literal' && typeof value === 'string') return value;
  return quasis?.map((quasi) => quasi.value.raw).join('_');
}

/** WGSL's block comments nest. */
function shaderTokens(source: string): string[] {
  const tokens: string[] = [];
  const pattern = /\/\*|\*\/|\/\/|\w+|\S/g;
  let depth = 0;
  for (let match = pattern.exec(source); match; match = pattern.exec(source)) {
    const [token] = match;
    if (token === '/*') depth++;
    else if (depth > 0) depth -= Number(token === '*/');
    else if (token === '//') pattern.lastIndex = source.indexOf('\n', match.index) + 1 || source.length;
    else tokens.push(token);
  }
  return tokens;
}
