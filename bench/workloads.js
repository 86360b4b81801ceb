const user = () => ({ id: 1, name: 'Ada', tags: ['admin'] });

function expectResult(actual, wanted) {
  if (actual !== wanted) throw new Error(`The stub gave ${actual}, not ${wanted}.`);
}

/** Makes a double, stubs one call, makes it `count` times, and verifies. */
export function story(
  { create, subject = (double) => double, stub, verify, cleanUp },
  count,
  { argument = () => 1, isWide = false } = {},
) {
  const double = create(isWide);
  stub(double, argument(), 'found');
  const users = subject(double);
  for (let call = 0; call < count; call++) expectResult(users.find(argument()), 'found');
  verify(double, argument(), count);
  cleanUp?.();
}

function manyStubbings({ create, subject = (double) => double, stub, cleanUp }) {
  const double = create();
  for (let id = 1; id <= 100; id++) stub(double, id, -id);
  const users = subject(double);
  for (let call = 0; call < 1000; call++) expectResult(users.find((call % 100) + 1), -(call % 100) - 1);
  cleanUp?.();
}

export function ordered({ create, subject = (double) => double, verifyOrder, cleanUp }, count) {
  const double = create();
  const users = subject(double);
  const ids = Array.from({ length: count }, (_, index) => index + 1);
  for (const id of ids) users.find(id);
  verifyOrder(double, ids);
  cleanUp?.();
}

/** `per` is what one run's time is divided by. */
export const WORKLOADS = {
  'small test': { per: 1, run: (library) => story(library, 3) },
  'small test, 4 methods': { per: 1, run: (library) => story(library, 3, { isWide: true }) },
  'stubbed call': { per: 10_000, run: (library) => story(library, 10_000) },
  'object argument': { per: 1000, run: (library) => story(library, 1000, { argument: user }) },
  '100 stubbings': { per: 1000, run: manyStubbings },
  'in-order step': { per: 100, needs: 'verifyOrder', run: (library) => ordered(library, 100) },
};
