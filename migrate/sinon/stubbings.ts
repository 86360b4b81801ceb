import type { Node } from '@babel/types';
import type { FileFlow } from '../flow/file-flow.js';
import { REASONS } from '../reasons.js';
import { stay } from '../rewriting/plan.js';
import type { Call, Link } from '../syntax/nodes.js';
import { textOf } from '../syntax/source.js';
import type { Behaviour } from './behaviours.js';
import { isBehaviour } from './vocabulary.js';

/** What a chain says about one set of calls: `withArgs(1).onFirstCall().returns(ada)`. */
export interface Stubbing {
  readonly flow: FileFlow;
  /** The call that ends it. */
  readonly node: Node;
  /** The stub, or the call that makes it. */
  readonly subject: Node;
  readonly withArgs: Call | undefined;
  /** The call's number from 0, as it is written. */
  readonly onCall: string | undefined;
  readonly behaviours: Behaviour[];
}

const ORDINALS: Readonly<Record<string, string>> = { onFirstCall: '0', onSecondCall: '1', onThirdCall: '2' };

export function stubbingsIn(flow: FileFlow, subject: Node, links: readonly Link[]): Stubbing[] {
  const stubbings: Stubbing[] = [];
  let withArgs: Call | undefined;
  let onCall: string | undefined;
  let previous: Stubbing | undefined;
  for (const { word, call } of links) {
    if (word === 'withArgs') {
      if (onCall !== undefined) stay(REASONS.form('withArgs()'));
      withArgs = call;
    } else if (!isBehaviour(word)) {
      onCall = ORDINALS[word] ?? textOf(flow.source, call.arguments[0] ?? stay(REASONS.form('onCall()')));
    } else if (
      previous &&
      previous.withArgs === withArgs &&
      previous.onCall === undefined &&
      onCall === undefined
    ) {
      previous.behaviours.push({ word, call });
    } else {
      stubbings.push(
        (previous = { flow, node: call, subject, withArgs, onCall, behaviours: [{ word, call }] }),
      );
      // A behaviour gives back the stub, not the numbered call.
      onCall = undefined;
    }
  }
  return stubbings;
}
