import { expect } from 'chai';
import fc from 'fast-check';
import {
  any,
  atLeast,
  between,
  calls,
  clearInvocations,
  given,
  gt,
  MisuseError,
  mock,
  reset,
  startSession,
  then,
  times,
  VerificationError,
  willReturn,
} from 'givenly';
import { failureOf } from '../support/failures.js';

// The model: a list of stubbings and a list of calls, copied when a session starts and put back when it ends.

const THROWS = 'throws';
const method = fc.constantFrom('price', 'stock');
const pattern = fc.constantFrom(
  ...[0, 1, 2].map((n) => ({ make: () => n, fits: (x) => x === n, isPlain: true })),
  { make: any, fits: () => true },
  { make: () => gt(0), fits: (x) => x > 0 },
);
const answers = fc.array(fc.oneof(fc.nat(99), fc.constant(THROWS)), { minLength: 1, maxLength: 3 });
const matching = (model, name, { fits }) =>
  model.calls.filter((call) => call.name === name && fits(call.arg));
const winner = (model, name, arg) =>
  model.stubbings.findLast((stubbing) => stubbing.name === name && stubbing.fits(arg));
const nextAnswer = (stubbing) => stubbing?.answers[Math.min(stubbing.turn, stubbing.answers.length - 1)];

function expectVerdict(holds, check) {
  if (holds) check();
  else expect(failureOf(check)).to.be.instanceOf(VerificationError);
}

const MISUSES = [
  () => given(42),
  () => then({}),
  () => mock({ nmae: 'shop' }),
  (shop) => then(shop).should(times(-1)),
  (shop) => then(shop).should(calls(1)),
  (shop) => then(shop).should().price(between(2, 1)),
  (shop) => given(shop.price(any())).willCallRealMethod(),
  (shop) => given(shop.price(any())).willReturn(any()),
  () => willReturn(1).given({}),
  (shop) => [then(shop).should(), then(shop).shouldHaveNoInteractions()],
];

const step = fc.oneof(
  fc.tuple(method, pattern, answers).map(([name, { make, fits, isPlain }, list]) => (model, shop) => {
    if (isPlain && nextAnswer(winner(model, name, make())) === THROWS) return;
    list.reduce(
      (chain, answer) => (answer === THROWS ? chain.willThrow(RangeError) : chain.willReturn(answer)),
      given(shop[name](make())),
    );
    model.stubbings.push({ name, fits, answers: list, turn: 0 });
  }),
  {
    weight: 3,
    arbitrary: fc.tuple(method, fc.nat(2)).map(([name, arg]) => (model, shop) => {
      const stubbing = winner(model, name, arg);
      if (nextAnswer(stubbing) === THROWS) expect(() => shop[name](arg)).to.throw(RangeError);
      else expect(shop[name](arg)).to.equal(nextAnswer(stubbing));
      if (stubbing) stubbing.turn++;
      model.calls.push({ name, arg, isVerified: false });
    }),
  },
  {
    weight: 2,
    arbitrary: fc
      .tuple(method, pattern, fc.nat(3), fc.boolean())
      .map(([name, wanted, count, isExact]) => (model, shop) => {
        const found = matching(model, name, wanted);
        const holds = isExact ? found.length === count : found.length >= count;
        expectVerdict(holds, () =>
          then(shop)
            .should((isExact ? times : atLeast)(count))
            [name](wanted.make()),
        );
        if (holds) for (const call of found) call.isVerified = true;
      }),
  },
  fc.constant((model, shop) =>
    expectVerdict(
      model.calls.every((call) => call.isVerified),
      () => then(shop).shouldHaveNoMoreInteractions(),
    ),
  ),
  fc
    .constantFrom(...MISUSES)
    .map((misuse) => (_, shop) => expect(failureOf(() => misuse(shop))).to.be.instanceOf(MisuseError)),
  fc.constantFrom(
    (model, shop) => [clearInvocations(shop), (model.calls = [])],
    (model, shop) => [reset(shop), (model.calls = []), (model.stubbings = [])],
    (model) => {
      const copy = (list) => list.map((item) => ({ ...item }));
      model.outer.push({
        session: startSession({ strictness: 'lenient' }),
        calls: copy(model.calls),
        stubbings: copy(model.stubbings),
      });
    },
    endSession,
  ),
);

function endSession(model) {
  const { session, ...before } = model.outer.pop() ?? {};
  session?.finish();
  Object.assign(model, before);
}

describe('random sequences of stubbing, calling, verifying, misusing, resetting and sessions', () => {
  it('agree with a simple model, after every error too', () => {
    const agree = (steps) => {
      const [model, shop] = [{ stubbings: [], calls: [], outer: [] }, mock('shop')];
      try {
        for (const run of steps) run(model, shop);
      } finally {
        while (model.outer.length > 0) endSession(model);
      }
    };
    fc.assert(fc.property(fc.array(step, { minLength: 10, maxLength: 60, size: 'max' }), agree), {
      seed: 6,
      numRuns: 200,
    });
  });
});
