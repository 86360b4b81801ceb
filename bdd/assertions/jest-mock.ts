import { requireSubject } from '../../src/doubles/double.js';
import { defineProperties, RealPromise } from '../../src/language/intrinsics.js';
import { isPromise, put } from '../../src/language/reflection.js';
import type { Call } from '../../src/model/call.js';
import { memberOf, subjectOf } from '../../src/model/identity.js';
import { featureState } from '../../src/model/features.js';
import { noteSettlement, settlementOf } from '../../src/model/settlements.js';
import { checkSpelling } from '../../src/verification/visibility.js';
import { clearInvocations } from '../doubles/reset.js';
import { foreignWordsUnderMock } from './foreign-words.js';
import { queryOn } from './sinon-spy.js';

// The part of a `jest.fn` and a `vi.fn` that their call matchers read, answered from givenly's own records.

/** From which of our calls on Vitest's count of calls is ahead of ours by how much. */
const leads = featureState<{ readonly position: number; readonly lead: number }[]>('call order', []);

/** Vitest 3 has a settled result only for a promise that has settled, and holes for the other calls. */
export const settling = featureState('settled results', { isOnlyOfPromises: false });

/** Notes the number that Vitest gives to the moment of this call, so that its spies and ours are in one order. */
export function noteCallOrder({ position }: Call, order: number): void {
  if (leads.at(-1)?.lead !== order - position) leads.push({ position, lead: order - position });
}

/** As on a `vi.fn`, this counts as handling the promise. Those of `willReject` are known already, and stay unhandled. */
export function watchSettlement({ result }: Call): void {
  if (!isPromise(result) || settlementOf(result)) return;
  const note = (type: 'fulfilled' | 'rejected') => (value: unknown) =>
    noteSettlement(result, { type, value });
  void RealPromise.prototype.then.call(result, note('fulfilled'), note('rejected'));
}

function settledResultOf({ outcome, result }: Call): object {
  if (outcome === 'running' || isPromise(result))
    return settlementOf(Object(result) as object) ?? { type: 'incomplete', value: undefined };
  return { type: outcome === 'threw' ? 'rejected' : 'fulfilled', value: result };
}

const RESULT_TYPES = { running: 'incomplete', returned: 'return', threw: 'throw' };

/** Each list is made when it is asked for. */
function mockStateOf(fn: unknown): object {
  const subject = requireSubject('expect', fn);
  const { calls } = queryOn(subject);
  return {
    get calls(): unknown[] {
      if (subject.callable) checkSpelling(subject.callable);
      return calls.map(({ args }) => args);
    },
    get lastCall(): unknown {
      return calls.at(-1)?.args;
    },
    get contexts(): unknown[] {
      return calls.map(({ thisValue }) => thisValue);
    },
    get instances(): unknown[] {
      return calls.map(({ thisValue }) => thisValue);
    },
    get results(): unknown[] {
      return calls.map(({ outcome, result }) => ({ type: RESULT_TYPES[outcome], value: result }));
    },
    get settledResults(): unknown[] {
      if (!settling.isOnlyOfPromises) return calls.map(settledResultOf);
      const results: unknown[] = [];
      for (const [index, { result }] of calls.entries()) {
        const settlement = isPromise(result) && settlementOf(result);
        if (settlement) results[index] = settlement;
      }
      return results;
    },
    get invocationCallOrder(): number[] {
      return calls.map(
        ({ position }) => position + (leads.findLast((entry) => entry.position <= position)?.lead ?? 0),
      );
    },
  };
}

const asMethod = (value: (this: object) => unknown): PropertyDescriptor => ({
  value,
  writable: true,
  configurable: true,
});

export const JEST_INTERFACE: PropertyDescriptorMap = {
  _isMockFunction: {
    get(this: unknown): boolean {
      return memberOf(this) !== undefined;
    },
    set(this: object, value: unknown): void {
      put(this, '_isMockFunction', value);
    },
    configurable: true,
  },
  mock: {
    get(this: unknown): unknown {
      return memberOf(this) && defineProperties(mockStateOf(this), foreignWordsUnderMock(this));
    },
    set(this: object, value: unknown): void {
      put(this, 'mock', value);
    },
    configurable: true,
  },
  getMockName: asMethod(function () {
    return subjectOf(this)?.name;
  }),
  // jest.resetModules calls this on every global mock function.
  mockClear: asMethod(function () {
    clearInvocations(this);
    return this;
  }),
};
