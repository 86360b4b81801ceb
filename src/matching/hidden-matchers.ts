import { featureState } from '../model/features.js';

// A matcher in a #private field cannot be found, but it gives itself away when code turns it into text or a number.

const uses = featureState('matchers used as values', { count: 0 });

export function noteUseAsValue(): void {
  uses.count++;
}

export function usesMatcher(work: () => unknown): boolean {
  const before = uses.count;
  work();
  return uses.count !== before;
}
