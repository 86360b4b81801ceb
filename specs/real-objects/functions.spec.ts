import fs from 'node:fs';
import os from 'node:os';
import timers from 'node:timers/promises';
import { promisify } from 'node:util';
import { expect } from 'chai';
import {
  anyArgs,
  callsBack,
  mockingDetails,
  mockStatic,
  mockValue,
  never,
  restore,
  spy,
  then,
  will,
} from 'givenly';
import { Cart, greet } from '../../docs/shop.js';
import { strict } from '../support/stories.js';

function ledgerClass() {
  return class Ledger {
    static #count = 0;
    static currency = 'EUR';
    static Entry = class {};
    static get count() {
      return this.#count;
    }
    static get owner() {
      return this;
    }
    static next() {
      return ++this.#count;
    }
    constructor() {
      this.madeBy = new.target;
    }
  };
}

describe('the stand-in for a class that a spied object holds', () => {
  it(
    "reaches the class's private state, and leaves a subclass its own",
    strict(() => {
      const Ledger = ledgerClass();
      const { Ledger: StandIn } = spy({ Ledger });
      class Branch extends StandIn {}
      StandIn.currency = 'NOK';
      StandIn.year = 2020;
      Branch.currency = 'SEK';
      expect([StandIn.next(), StandIn.count, StandIn.Entry, Ledger.currency, Ledger.year]).to.deep.equal([
        1,
        1,
        Ledger.Entry,
        'NOK',
        2020,
      ]);
      expect([Branch.owner, Branch.next, Branch.currency]).to.deep.equal([Branch, Ledger.next, 'SEK']);
    }),
  );

  it(
    'keeps the fields of a mock to itself',
    strict(() => {
      const Ledger = ledgerClass();
      spy({ Ledger }).Ledger.called = true;
      expect(Ledger.called).to.equal(undefined);
    }),
  );

  it('builds the real class or the subclass, also after it is restored', () => {
    const Ledger = ledgerClass();
    const shop = spy({ Ledger });
    const StandIn = shop.Ledger;
    class Branch extends StandIn {}
    const makers = () => [new StandIn().madeBy === Ledger, new Branch().madeBy === Branch];
    expect(makers()).to.deep.equal([true, true]);
    restore(shop);
    expect(makers()).to.deep.equal([true, true]);
  });

  it(
    'is the only kind whose methods are bound',
    strict(() => {
      const [Ledger, format] = [ledgerClass(), Object.assign(function () {}, { short: () => '' })];
      const holders = [mockStatic({ Ledger }).Ledger, spy(Ledger)];
      for (const holder of holders) expect(holder.next).to.equal(Ledger.next);
      expect(spy({ format }).format.short).to.equal(format.short);
    }),
  );
});

describe('promisify on a double', () => {
  const withForm = (name) =>
    Object.defineProperty(
      Object.assign(() => undefined, { [promisify.custom]: async () => 'real' }),
      'name',
      { value: name },
    );
  const answered = (fn, ...results) => (
    will(callsBack(null, ...results)).given(fn)(anyArgs()),
    promisify(fn)()
  );

  it(
    "gives exec's output as its promise form does, and any other's first result",
    strict(async () => {
      const output = { stdout: 'out', stderr: '' };
      expect(await answered(spy(withForm('exec')), 'out')).to.deep.equal(output);
      expect(await answered(spy(withForm('execFile')), output)).to.equal(output);
      for (const name of ['execute', 'reexec'])
        expect(await answered(spy(withForm(name)), 'out')).to.equal('out');
    }),
  );

  it('has no form of its own where the real function has none', () =>
    expect(spy(() => undefined)[promisify.custom]).to.equal(undefined));
});

describe('a spy', () => {
  it(
    "leaves alone the constructor and Node's own symbols, but not a project's",
    strict(() => {
      const [own, nodes] = [Symbol('bookKeeper'), Symbol('kFlush')];
      const stream = spy({ [own]() {}, [nodes]() {}, [Symbol()]() {}, kFlush() {}, constructor: Cart });
      expect(
        Reflect.ownKeys(stream)
          .slice(0, 5)
          .map((key) => mockingDetails(stream[key]).isMock),
      ).to.deep.equal([true, false, true, false, true]);
    }),
  );

  it(
    'on the global object leaves its classes real',
    strict(() => {
      spy(globalThis);
      expect([structuredClone, Promise].map((each) => mockingDetails(each).isMock)).to.deep.equal([
        true,
        false,
      ]);
    }),
  );

  it(
    'sees the reads of a getter that hands out a function',
    strict(() => {
      const door = spy({
        get ring() {
          return greet;
        },
      });
      expect(door.ring).to.equal(greet);
      then(door).shouldHaveRead('ring');
    }),
  );

  it(
    'does not record what a later change reads or restores',
    strict(() => {
      const mail = spy({
        get send() {
          return greet;
        },
      });
      restore(mockValue(mail, 'send', 1));
      then(mail).shouldHaveRead('send', never());
    }),
  );

  it('leaves an accessor that someone has replaced since, in part or whole', () => {
    for (const part of ['get', 'set']) {
      const settings = spy(
        Object.defineProperty({}, 'port', { get: () => 80, set() {}, configurable: true }),
      );
      const replacement = () => 81;
      Object.defineProperty(settings, 'port', { [part]: replacement });
      restore(settings);
      expect(Object.getOwnPropertyDescriptor(settings, 'port')[part]).to.equal(replacement);
    }
  });
});

describe('mockValue', () => {
  it('undoes two keys with the same value one by one', () => {
    const first = mockValue(process.env, 'GIVENLY_A', 'same');
    process.env.GIVENLY_B = 'same';
    const second = mockValue(process.env, 'GIVENLY_B', 'other');
    restore(first);
    restore(first);
    expect([process.env.GIVENLY_A, process.env.GIVENLY_B]).to.deep.equal([undefined, 'other']);
    restore(second);
    expect(process.env.GIVENLY_B).to.equal('same');
    delete process.env.GIVENLY_B;
  });

  it('removes a variable that the code has set meanwhile', () => {
    const removed = mockValue(process.env, 'GIVENLY_A', undefined);
    process.env.GIVENLY_A = 'new';
    restore(removed);
    expect(process.env).not.to.have.property('GIVENLY_A');
  });
});

describe("one of Node's modules", () => {
  it(
    'is named as it is imported',
    strict(() => {
      const names = [fs.promises, timers, os].map((module) => mockingDetails(mockStatic(module)).name);
      expect(names).to.deep.equal(['fs/promises', 'timers/promises', 'os']);
    }),
  );
});

it('a spy of a class lets its statics reach their private state', () => {
  class Tickets {
    static #last = 0;
    static next() {
      return ++this.#last;
    }
  }
  expect([spy(Tickets).next(), Tickets.next()]).to.deep.equal([1, 2]);
});
