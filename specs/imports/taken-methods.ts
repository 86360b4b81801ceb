import { expect } from 'chai';
import { projectFor } from './set-ups.js';

// Functions that a module takes off its imports while it loads, in each way of writing that.

const FILES = {
  'client.js': `export class Client {
      name = 'real';
      get() { return this?.name ?? 'real'; }
      static make() { return 'real'; }
      get lazy() { globalThis.gettersRun = (globalThis.gettersRun ?? 0) + 1; return api; }
    }
    const noop = () => 'real';
    export const client = new Client(), other = new Client(), log = { info: noop, warn: noop };
    export const api = { send() { return 'real'; }, files: { remove: () => 'real' } };
    export const wrapped = { write() { return 'real'; } };
    export function rateOf() { return 'real'; }`,
  'passed-on.js': `import os from 'node:os';
    import { api, client } from './client.js';
    export const version = os.release, fetchOne = client.get.bind(client);
    export const { send: post, files: { remove: drop } } = api;`,
  'by-hand.cjs': `const os = require('node:os');
    const version = os.release, { release } = require('node:os'), again = release;
    module.exports = { version, direct: os.release, use: () => again() };`,
  'user.js': `import os, { release } from 'node:os';
    import { api, client, Client, log, other, rateOf, wrapped } from './client.js';
    import { drop, fetchOne, post, version } from './passed-on.js';
    import byHand from './by-hand.cjs';
    const { send, files } = api, { remove } = files, { files: { remove: nested } } = api, renamed = api.send;
    const bound = client.get.bind(client), boundOther = other.get.bind(other), { get } = client, { make } = Client;
    const { info, warn } = log, rate = rateOf.bind(null), again = fetchOne, { send: behindGetter } = client.lazy;
    const member = os.release, alias = release, realRelease = os.release, table = { send };
    const write = wrapped.write.bind(wrapped);
    wrapped.write = { write: () => write() }.write;
    export const uses = {
      send: () => send(), renamed: () => renamed(), post: () => post(), remove: () => remove(), nested: () => nested(), drop: () => drop(),
      bound: () => bound(), fetchOne: () => fetchOne(), again: () => again(), get: () => get(), boundOther: () => boundOther(), make: () => make(),
      info: () => info(), warn: () => warn(), rate: () => rate(), behindGetter: () => behindGetter(), table: () => table.send(),
      member: () => member(), alias: () => alias(), version: () => version(), realRelease: () => realRelease(),
      handVersion: () => byHand.version(), handDirect: () => byHand.direct(), handUse: () => byHand.use(),
    };
    export const held = () => [send, renamed, post, remove, nested, drop, bound, fetchOne, again, get, make, rate, member, alias, version, byHand.version];`,
  'late.js': `import { api, client } from './client.js';
    const { send } = api, get = client.get.bind(client);
    export const use = () => [send(), get()];`,
  'a.spec.js': `import assert from 'node:assert';
    import os from 'node:os';
    import { given, mockImport, mockMethod, mockModule, mockStatic, never, restore, spy, then, times, withSession } from 'givenly';
    import { api, client, Client, log, rateOf, wrapped } from './client.js';
    import { held, uses } from './user.js';
    const before = held(), kept = api.send;
    const mocked = () => Object.keys(uses).filter((name) => uses[name]() === undefined).join(' ');
    const isAllReal = () => {
      assert.deepEqual(held().map((fn, index) => fn === before[index]), before.map(() => true));
      assert.deepEqual([mocked(), globalThis.gettersRun], ['', 1]);
    };
    const OF_OS = 'member alias version handVersion handDirect handUse';

    for (const [title, change, wanted] of [
      ['a method', () => mockMethod(api, 'send'), 'send renamed post'],
      ['a method further in', () => mockStatic(api.files), 'remove nested drop'],
      ['a whole object', () => mockModule(api), 'send renamed post remove nested drop'],
      ['one instance', () => mockMethod(client, 'get'), 'bound fetchOne again get'],
      ['a prototype', () => mockMethod(Client.prototype, 'get'), 'bound fetchOne again get boundOther'],
      ['a static', () => mockMethod(Client, 'make'), 'make'],
      ['one of two keys with one function', () => mockMethod(log, 'warn'), 'warn'],
      ['an import that was bound', () => mockImport(rateOf), 'rate'],
      ['an export under another name', () => mockMethod(os, 'release'), OF_OS],
    ])
      it(title, () => {
        for (const round of [1, 2]) {
          withSession(() => (change(), assert.equal(mocked(), wanted, 'round ' + round + ': ' + mocked())));
          isAllReal();
        }
      });

    it('fails a check for no calls', () => {
      mockMethod(client, 'get');
      uses.bound();
      assert.throws(() => then(client).should(never()).get(), /wanted no matching call, got 1/);
    });
    it('lets a spy see them, with the this that they had', () => {
      spy(client);
      client.name = 'own';
      assert.deepEqual([uses.bound(), uses.get(), (client.name = 'real')], ['own', 'real', 'real']);
      then(client).should(times(2)).get();
    });
    it("leaves the spec's own copy", () => {
      mockMethod(api, 'send');
      assert.equal(kept(), 'real');
    });
    it('leaves the copy that a wrapper calls', () => {
      spy(wrapped);
      assert.equal(wrapped.write(), 'real');
      then(wrapped).should().write();
    });
    it('undoes two words in either order', () => {
      for (const order of [[0, 1], [1, 0]]) {
        const changes = [mockMethod(Client.prototype, 'get'), mockMethod(client, 'get')];
        restore(changes[order[0]]);
        uses.bound();
        uses.get();
        then(changes[order[1]]).should(times(2))();
        restore(changes[order[1]]);
        isAllReal();
      }
    });
    it('follows a module that was first loaded under a mock', async () => {
      const changes = [mockMethod(api, 'send'), mockMethod(client, 'get')];
      const { use } = await import('./late.js');
      assert.deepEqual(use(), [undefined, undefined]);
      restore(...changes);
      assert.deepEqual(use(), ['real', 'real']);
      [mockMethod(api, 'send'), mockMethod(client, 'get')];
      assert.deepEqual(use(), [undefined, undefined]);
    });
    it('keeps concurrent tests apart', async () => {
      const run = (answer, ms) => withSession(async () => {
        if (answer !== 'real') [given(mockMethod(api, 'send')()).willReturn(answer), given(mockMethod(client, 'get')()).willReturn(answer)];
        await new Promise((resolve) => setTimeout(resolve, ms));
        assert.deepEqual([uses.send(), uses.again()], [answer, answer]);
      });
      await Promise.all([run('a', 1), run('b', 10), run('real', 5), run('c', 3)]);
    });
    it('is all real at the end', isAllReal);`,
};

export function expectTakenMethodsFollowed(setUp: string) {
  // Jest's native ES modules copy what they import from Node, and the word refuses.
  const isRefused = setUp.includes('native ES');
  const spec = isRefused ? FILES['a.spec.js'].replace(/.*OF_OS\],\n/, '') : FILES['a.spec.js'];
  const { status, output } = projectFor(setUp, { ...FILES, 'a.spec.js': spec }).run();
  expect(status, output).to.equal(0);
  expect(output).to.match(/\b1[67] pass|pass 1[67]/);
}
