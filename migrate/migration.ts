import type { Node } from '@babel/types';
import type { FileFlow } from './flow/file-flow.js';
import { followAll } from './flow/modules.js';
import type { Value } from './flow/values.js';
import { MESSAGES } from './messages.js';
import type { Project, Skipped } from './project/sources.js';
import { specifiersIn } from './project/specifiers.js';
import { REASONS } from './reasons.js';
import { rewriteFile } from './rewriting/file.js';
import { Plan, type Use } from './rewriting/plan.js';
import { planSinon } from './sinon/uses.js';
import { sinonAt } from './sinon/values.js';
import { closest, isMember, lineOf, parentOf } from './syntax/nodes.js';
import { declarationOf, isReference } from './syntax/scopes.js';
import { parseSource, textOf } from './syntax/source.js';
import { planTsMockito } from './ts-mockito/uses.js';
import { tsMockitoAt } from './ts-mockito/values.js';

export interface Change {
  readonly path: string;
  readonly before: string;
  readonly text: string;
}

/** Something that stays, at its line before the change. */
export interface Remark {
  readonly path: string;
  readonly line: number;
  readonly reason: string;
}

export interface Migration {
  readonly changes: Change[];
  readonly remarks: Remark[];
  readonly skipped: Skipped[];
  readonly moved: number;
  readonly stayed: number;
}

/** Works out the new text of every file. It writes nothing. */
export function migrate({ sources, skipped, resolve }: Project): Migration {
  const flows = followAll(sources, {
    resolve,
    library: (specifier) => tsMockitoAt(specifier) ?? sinonAt(specifier),
    // A file that imports nothing may be a browser's script, which could not import givenly.
    globalsOf: ({ text }) =>
      new Map(specifiersIn(text).length > 0 ? [['sinon', sinonAt('sinon') as Value]] : []),
  });
  const plan = new Plan();
  planTsMockito(flows, plan);
  const sandbox = planSinon(flows, plan);

  const usesByFile = new Map(flows.map((flow): [FileFlow, Use[]] => [flow, []]));
  for (const use of plan.uses) usesByFile.get(use.flow)?.push(use);
  const isOurs = ({ source }: { source: FileFlow['source'] }): boolean =>
    source.lock !== REASONS.outsidePaths;
  const ourGroups = new Set(plan.uses.filter((use) => !use.source.lock).map(({ fate }) => fate.group));
  const result = { changes: [] as Change[], remarks: [] as Remark[], skipped: [...skipped] };

  for (const [flow, uses] of usesByFile) {
    const { path, text: before, lock } = flow.source;
    const remark = (node: Node, reason: string): unknown =>
      result.remarks.push({ path, line: lineOf(node), reason });
    if (lock) {
      if (isOurs(flow) && uses.length > 0) result.skipped.push({ path, reason: lock });
      const sharing = uses.find(({ reason, fate }) => reason && ourGroups.has(fate.group));
      if (sharing) remark(sharing.node, isOurs(flow) ? REASONS.leftAlone : lock);
      continue;
    }
    const edits = uses.flatMap((use) => (plan.moves(use.fate) ? use.edits : []));
    const { text, leftovers } = rewriteFile(flow, edits, sandbox);
    if (text !== before) {
      try {
        parseSource(path, text, undefined);
      } catch (error) {
        throw new Error(MESSAGES.wouldBreak(path, (error as Error).message), { cause: error });
      }
      result.changes.push({ path, before, text });
    }
    const held = uses.filter((use) => !plan.moves(use.fate));
    for (const { node, reason } of held) if (reason) remark(node, reason);
    if (held.length === 0)
      for (const node of leftovers) remark(node, reasonToKeep(textOf(flow.source, pathFrom(node))));
    const global = flow.source.nodes.find(
      (node) => isReference(node) && node.name === 'sinon' && !declarationOf('sinon', node),
    );
    if (global && uses.length === 0) remark(global, REASONS.globalSinon);
  }
  const doubles = plan.doubles.filter(isOurs);
  const moved = doubles.filter((double) => plan.moves(double)).length;
  return { ...result, moved, stayed: doubles.length - moved };
}

const reasonToKeep = (name: string): string =>
  name === 'sinon.restore' ? REASONS.keptRestore(name) : REASONS.leftover(name);

/** `sinon.match.has` for `sinon`. */
function pathFrom(node: Node): Node {
  return closest(
    node,
    (each) => !isMember(parentOf(each)) && parentOf(each).type !== 'TSQualifiedName',
  ) as Node;
}
