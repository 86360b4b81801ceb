import { isOffLimits, isPackage, type FileReport } from '../protocol.js';
import { TOOL_FOLDERS } from './built-ins.js';
import { cached } from './parse-cache.js';
import { isRewritten, rewrite, type Plan } from './rewrite.js';

export type Report = (seen: FileReport) => void;

const isHidden = isCoverageTaken() && canEvaluate();

/** The plan for a file that Node is about to compile. One that does not parse is reported, and has none. */
export function planOf(source: string, file: string, format: unknown, report: Report): Plan | undefined {
  if (isOffLimits(file, TOOL_FOLDERS) || isRewritten(source)) return undefined;
  try {
    return cached('plans', file, source, ({ planFor }) =>
      planFor(asJavaScript(source, format), { isPackage: isPackage(file), original: source }),
    );
  } catch (error) {
    report({ file, fault: (error as Error).message });
    return undefined;
  }
}

export function rewriteForNode(
  source: string,
  file: string,
  plan: Plan | undefined,
  fields?: string,
): string {
  return plan ? rewrite(source, file, plan, { fields, isHidden }) : source;
}

/** Stripping types leaves every position as it is. Node warns of the function, though not of its own use of it. */
export function asJavaScript(source: string, format: unknown): string {
  if (!String(format).endsWith('typescript')) return source;
  const { emitWarning } = process;
  process.emitWarning = (): void => undefined;
  try {
    return (
      process.getBuiltinModule('node:module') as unknown as { stripTypeScriptTypes(text: string): string }
    ).stripTypeScriptTypes(source);
  } finally {
    process.emitWarning = emitWarning;
  }
}

function isCoverageTaken(): boolean {
  const { env, execArgv } = process;
  return Boolean(env.NODE_V8_COVERAGE) || [...execArgv, env.NODE_OPTIONS].join().includes('test-coverage');
}

/** Node has a flag that forbids it. */
function canEvaluate(): boolean {
  try {
    return (0, eval)('true') as boolean;
  } catch {
    return false;
  }
}
