import { MODULE_LIST } from '../protocol.js';
import { planFor, type Plan } from './bindings.js';

const { stringify } = JSON;
const MARK = `globalThis.${MODULE_LIST}??=[]`;

/**
 * The one rewrite behind all three set-ups. It comes after the user's own transform: each top-level `const` becomes
 * a `let`, and the module lists a function that assigns to its bindings. Exports are live, so every importer follows.
 */
export function rewrite(source: string, file: string, plan: Plan): string {
  let [code, copied] = ['', 0];
  for (const [start, text] of plan.edits) {
    code += source.slice(copied, start) + text;
    copied = start + text.length;
  }
  const end = plan.end ?? source.length;
  // On a line of its own, which no source map knows of, so that no coverage tool counts it.
  return `${code}${source.slice(copied, end)}${plan.end ? '' : '\n'}${listing(file, plan)}${source.slice(end)}`;
}

export function isRewritten(source: string): boolean {
  return source.includes(`(${MARK}).push(`);
}

/** A file that does not parse stays as it is. */
export function rewriteIfParsed(source: string, file: string): string {
  try {
    return isRewritten(source) ? source : rewrite(source, file, planFor(source));
  } catch {
    return source;
  }
}

function listing(
  file: string,
  { names, exported, isEsModule, defaultName, isDefaultAnonymous }: Plan,
): string {
  const isExported = new Set(exported);
  const visits = [...new Set(names)].map(
    (name) => `${name}=$visit(${name}${isExported.has(name) ? ',1' : ''});`,
  );
  const commonJs = isEsModule
    ? ''
    : ',module:typeof module=="object"&&module,require:typeof require=="function"&&require';
  const naming = isDefaultAnonymous
    ? `if(${defaultName}.name==${stringify(defaultName)})({}).constructor.defineProperty(${defaultName},"name",{value:"default"});`
    : '';
  const entry = `{file:${stringify(file)},visit($visit){${visits.join('')}}${commonJs}}`;
  return `;/* istanbul ignore next */try{${naming}(${MARK}).push(${entry})}catch{}${defaultName ? `export{${defaultName} as default}` : ''}`;
}
