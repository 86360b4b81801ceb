import type { Node } from '@babel/types';
import type { FileFlow } from '../flow/file-flow.js';
import { Foreign, Primitive } from '../flow/values.js';
import { bare, isMember, keyOf } from '../syntax/nodes.js';
import { hasTests } from '../syntax/places.js';
import { declarationOf } from '../syntax/scopes.js';

import { Records, Stub } from './values.js';

/** Finds the stubs that an expression stands for. */
export class Tracer {
  private readonly shared: FileFlow[];

  constructor(private readonly flows: readonly FileFlow[]) {
    this.shared = flows.filter(({ source }) => !hasTests(source));
  }

  known(flow: FileFlow, node: Node): Stub[] {
    return flow
      .at(node)
      .all(Stub)
      .filter(({ shape }) => shape !== 'object');
  }

  /**
   * For an expression that is used as only a stub can be. Where the stub has been through the code under test,
   * as in `subject.mailer.send`, its key is all that is left to know it by.
   */
  presumed(flow: FileFlow, node: Node): Stub[] {
    const [known, member] = [this.known(flow, node), bare(node)];
    const isGlobal = member.type === 'Identifier' && !declarationOf(member.name, member);
    const key = isMember(member) ? keyOf(member) : isGlobal ? member.name : undefined;
    if (known.length > 0 || key === undefined) return known;
    const near = flow.storedAs(key).all(Stub);
    const others = hasTests(flow.source) ? this.shared : this.flows;
    return (near.length > 0 ? near : others.flatMap((other) => other.storedAs(key).all(Stub))).filter(
      ({ shape }) => shape !== 'object',
    );
  }

  /** Also for one of a stub's calls. */
  behind(flow: FileFlow, node: Node): Stub[] {
    const records = flow
      .at(node)
      .all(Records)
      .map(({ stub }) => stub);
    return records.length > 0 ? records : this.presumed(flow, node);
  }
}

/** Whether the expression comes from a package or a global, as `nock` or `expect(x)` does. */
export function isOutsiders(flow: FileFlow, node: Node): boolean {
  const values = flow.at(node).values.filter((value) => !(value instanceof Primitive));
  return values.length > 0 && values.every(({ origin }) => origin !== undefined && !origin.startsWith('.'));
}

/** Whether the expression may hold something that we know nothing of. */
export function isUnknown(flow: FileFlow, node: Node): boolean {
  const cell = flow.at(node);
  return cell.values.length === 0 || cell.all(Foreign).length > 0 || cell.all(Records).length > 0;
}
