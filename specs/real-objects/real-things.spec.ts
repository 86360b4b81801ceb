import childProcess from 'node:child_process';
import fs, { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import axios from 'axios';
import { expect } from 'chai';
import { JSDOM } from 'jsdom';
import sinon from 'sinon';
import {
  anyArgs,
  anyFunction,
  callsBack,
  given,
  mockingDetails,
  mockMethod,
  mockStatic,
  mockValue,
  never,
  spy,
  startSession,
  startsWith,
  then,
  willAnswer,
  willReturn,
  withSession,
} from 'givenly';
import { NotFound } from '../../docs/shop.js';
import { expectFailure, expectMisuse, rejectionOf } from '../support/failures.js';

const clearTimeoutAtFirst = clearTimeout;

describe('the real thing', () => {
  let folder;
  before(() => void (folder = mkdtempSync(join(tmpdir(), 'givenly-real-'))));
  after(() => rmSync(folder, { recursive: true }));

  it('fs, also through a named import', () => {
    withSession(() => {
      given(mockMethod(fs, 'readFileSync')('prices.txt', 'utf8')).willReturn('tea');
      expect([fs.readFileSync('prices.txt', 'utf8'), readFileSync('prices.txt', 'utf8')]).to.deep.equal([
        'tea',
        'tea',
      ]);
      expectFailure(
        () => then(fs).should(never()).readFileSync(anyArgs()),
        'NEVER_WANTED',
        'fs.readFileSync: wanted',
      );
    });
    expect(mockingDetails(readFileSync).isMock).to.equal(false);
  });

  it('fs, which the module loader goes on using unseen', () => {
    [(holder) => spy(holder), mockStatic, (holder) => mockMethod(holder, 'readFileSync')].forEach(
      (word, index) => {
        const file = join(folder, `lazy-${index}.cjs`);
        writeFileSync(file, "module.exports = 'loaded';");
        withSession(() => {
          word(fs);
          willReturn('tea').given(fs).readFileSync('prices.txt');
          expect([createRequire(import.meta.url)(file), fs.readFileSync('prices.txt')]).to.deep.equal([
            'loaded',
            'tea',
          ]);
          then(fs).should().readFileSync(anyArgs());
        });
      },
    );
  });

  it('fs.promises', () =>
    withSession(async () => {
      mockMethod(fs.promises, 'readFile');
      given(fs.promises.readFile('prices.txt')).willResolve('tea');
      expect(await (await import('node:fs/promises')).readFile('prices.txt')).to.equal('tea');
    }));

  it('child_process.exec, which promisify does not get round', async () => {
    const file = join(folder, 'ran');
    for (const word of [(holder) => spy(holder), mockStatic, (holder) => mockMethod(holder, 'exec')]) {
      await withSession(async () => {
        word(childProcess);
        willAnswer(callsBack(null, 'stubbed'))
          .will(callsBack(new NotFound()))
          .willThrow(RangeError)
          .given(childProcess)
          .exec(startsWith('echo'), anyFunction());
        const exec = () => promisify(childProcess.exec)(`echo > ${file}`);
        expect(await exec()).to.deep.equal({ stdout: 'stubbed', stderr: '' });
        expect(
          [await rejectionOf(exec()), await rejectionOf(exec())].map(({ constructor }) => constructor),
        ).to.deep.equal([NotFound, RangeError]);
      });
    }
    expect(fs.existsSync(file)).to.equal(false);
  });

  it('the promise forms of exec and setTimeout, where a spy lets them run', () =>
    withSession(async () => {
      const [shell, timers] = [spy(childProcess), spy({ setTimeout })];
      expect((await promisify(shell.exec)('echo tea')).stdout.trim()).to.equal('tea');
      expect(await promisify(timers.setTimeout)(1, 'late')).to.equal('late');
      then(shell).should().exec('echo tea', anyFunction());
      then(timers).should().setTimeout(1, anyArgs());
    }));

  it('console and process', () =>
    withSession(() => {
      [
        mockMethod(console, 'error'),
        mockMethod(process, 'exit'),
        mockMethod(process, 'cwd'),
        mockMethod(process, 'hrtime'),
      ];
      given(process.cwd()).willReturn('/shop');
      [console.error('sold out'), process.exit(1)];
      expect([process.cwd(), typeof process.hrtime.bigint()]).to.deep.equal(['/shop', 'bigint']);
      then(process).should().exit(1);
      expectFailure(
        () => then(console).should().error('in stock'),
        'ARGUMENTS_DIFFER',
        "console.error('sold out')",
      );
    }));

  it('the global fetch', async () => {
    const { fetch: real } = globalThis;
    await withSession(async () => {
      mockMethod(globalThis, 'fetch');
      given(fetch('/prices')).willResolve(Response.json({ tea: 2 }));
      expect(await (await fetch('/prices')).json()).to.deep.equal({ tea: 2 });
      then(fetch).should()('/prices');
    });
    expect(fetch).to.equal(real);
  });

  it('an axios instance, which is a function with methods', async () => {
    const http = axios.create({ adapter: async () => ({ data: 'real', status: 200 }) });
    for (const word of [mockStatic, (holder) => mockMethod(holder, 'get')]) {
      await withSession(async () => {
        word(http);
        given(http.get('/prices')).willResolve({ data: 'tea' });
        expect((await http.get('/prices')).data).to.equal('tea');
        then(http).should().get('/prices');
      });
    }
    expect((await http.get('/prices')).data).to.equal('real');
  });

  it("jsdom's localStorage", () => {
    const { localStorage, Storage } = new JSDOM('', { url: 'http://localhost' }).window;
    for (const word of [
      (holder) => spy(holder),
      mockStatic,
      (holder) => mockMethod(holder, 'getItem'),
      (holder) => mockValue(holder, 'getItem', 'text'),
    ])
      expectMisuse(() => word(localStorage), 'CANNOT_INSTRUMENT', "mockMethod(Storage.prototype, 'getItem')");
    withSession(() => {
      mockValue(localStorage, 'theme', 'dark');
      expect(localStorage.getItem('theme')).to.equal('dark');
      mockMethod(Storage.prototype, 'getItem');
      given(localStorage.getItem('token')).willReturn('secret');
      expect(localStorage.getItem('token')).to.equal('secret');
    });
    expect(localStorage).to.have.length(0);
  });

  for (const [title, change] of Object.entries({
    spy: () => spy(globalThis),
    mockMethod: () => mockMethod(globalThis, 'setTimeout'),
  })) {
    for (const steps of [
      'fake change unfake end',
      'fake change end unfake',
      'change fake unfake end',
      'change fake end unfake',
    ]) {
      it(`sinon's fake timers and ${title}: ${steps}`, async () => {
        const [before, session] = [Object.getOwnPropertyDescriptor(globalThis, 'setTimeout'), startSession()];
        let clock;
        const actions = {
          change,
          end: session.finish,
          fake: () => (clock = sinon.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] })),
          unfake: () => clock.restore(),
        };
        for (const step of steps.split(' ')) actions[step]();
        expect(await new Promise((resolve) => setTimeout(resolve, 1, 'alive'))).to.equal('alive');
        if (steps !== 'change fake end unfake') expect(setTimeout).to.equal(before.value);
        // The fake timers have put back a stand-in, which acts as the real function.
        else
          Object.defineProperties(globalThis, {
            setTimeout: before,
            clearTimeout: { value: clearTimeoutAtFirst },
          });
      });
    }
  }
});
