import type { FileFlow } from '../flow/file-flow.js';
import { REASONS } from '../reasons.js';
import type { Plan } from '../rewriting/plan.js';
import { callOf, keyOf, stringOf, type Call, type Member } from '../syntax/nodes.js';
import type { Tracer } from './tracing.js';

/** Words from `addBehavior` or from a plugin, which only sinon's stubs have. */
export class AddedWords {
  private readonly declared = new Set<string | undefined>();

  note(addBehavior: Call): void {
    this.declared.add(stringOf(addBehavior.arguments[0]));
  }

  plan(flow: FileFlow, member: Member, tracer: Tracer, plan: Plan): void {
    const [key, call] = [keyOf(member), callOf(member)];
    if (!key || !call) return;
    const stubs = this.declared.has(key)
      ? tracer.presumed(flow, member.object)
      : tracer.known(flow, member.object).filter(({ addedCalls }) => addedCalls.has(call));
    if (stubs.length > 0) plan.hold(flow, member, stubs, REASONS.noCounterpart(`${key}()`));
  }
}
