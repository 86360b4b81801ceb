import { EventEmitter } from 'node:events';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { expect } from 'chai';
import {
  any,
  given,
  mock,
  mockFn,
  mockingDetails,
  mockMethod,
  mockModule,
  never,
  only,
  restore,
  RETURNS_SELF,
  spy,
  then,
  times,
  withSession,
} from 'givenly';
import { expectFailure, expectMisuse } from '../support/failures.js';
import { strict } from '../support/stories.js';
import { descriptorsOf } from './words.js';

const require = createRequire(import.meta.url);
const isMock = (value) => mockingDetails(value).isMock;

/** A module's exports, as `require` gives them. `Connection` stands for a class of another module. */
function createStorage() {
  class Connection extends EventEmitter {
    static ping = () => 'real';
    close() {
      return 'real';
    }
  }
  class Bucket extends Connection {
    static open() {
      return 'real';
    }
    async read() {
      return 'real';
    }
    get size() {
      throw new Error('A getter ran.');
    }
  }
  class Missing extends Error {}
  const upload = Object.assign(() => 'real', { many: () => 'real' });
  const storage = {
    Bucket,
    Missing,
    upload,
    shared: new Bucket(),
    api: { files: { remove: () => 'real' } },
    LIMIT: 5,
  };
  return { storage: Object.assign(storage, { default: { upload, storage } }), Connection };
}

describe('mockModule', () => {
  it('mocks all that can be reached, keeps the data, and puts all back', () => {
    const { storage } = createStorage();
    const { Bucket, shared, api } = storage;
    const holders = [storage, Bucket, Bucket.prototype, shared, api, api.files, storage.upload];
    const before = descriptorsOf(...holders);
    const all = () => [
      storage.upload(),
      storage.upload.many(),
      storage.Bucket.open(),
      storage.Bucket.ping(),
      new storage.Bucket().close(),
      storage.shared.close(),
      storage.api.files.remove(),
    ];
    withSession(() => {
      expect(mockModule(storage)).to.equal(storage);
      expect([new Set(all()), storage.LIMIT]).to.deep.equal([new Set([undefined]), 5]);
    });
    expect(new Set(all())).to.deep.equal(new Set(['real']));
    expect(descriptorsOf(...holders)).to.deep.equal(before);
  });

  it(
    'answers for instances by the stubbings of the prototype, unless they have their own',
    strict(async () => {
      const { Bucket } = mockModule(createStorage().storage);
      given(Bucket.prototype.read('prices')).willResolve('shared', 'again');
      const [first, second] = [new Bucket('eu'), new Bucket('us')];
      given(second.read('prices')).willResolve('own');
      expect([await first.read('prices'), await second.read('prices')]).to.deep.equal(['shared', 'own']);
      then(first).should(only()).read('prices');
      then(Bucket.prototype).should(only()).read('prices');
      then(Bucket).should(times(2))(any());
    }),
  );

  it(
    'is verified through the module, down to its objects',
    strict(() => {
      const storage = mockModule(createStorage().storage, 'storage');
      then(storage).shouldHaveNoInteractions();
      [storage.api.files.remove('old'), storage.Bucket.open(), new storage.Bucket().close()];
      then(storage).should().api.files.remove('old');
      then(storage.Bucket).should().open();
      then(storage).should().Bucket();
      expectFailure(
        () => then(storage).shouldHaveNoMoreInteractions(),
        'UNWANTED_INTERACTIONS',
        'Bucket.prototype.close()',
      );
    }),
  );

  it(
    'makes one mock of an export that the module also keeps elsewhere, but not of two keys that share a no-op',
    strict(() => {
      const { storage } = createStorage();
      storage.onOpen = storage.onClose = () => {};
      mockModule(storage);
      given(storage.upload('logo')).willReturn('stubbed');
      expect([storage.default.upload('logo'), storage.onOpen()]).to.deep.equal(['stubbed', undefined]);
      then(storage).should(never()).onClose();
    }),
  );

  it(
    "leaves base classes and the runtime's own things alone",
    strict(() => {
      const { storage, Connection } = createStorage();
      const timer = setTimeout(() => {}, 1e6).unref();
      const data = {
        cache: new Map(),
        bus: new EventEmitter(),
        timer,
        list: [() => 'real'],
        keys: [].keys(),
      };
      const others = {
        Promise,
        EventEmitter,
        fs,
        console,
        out: process.stdout,
        logger: mock(),
        onDone: mockFn(),
      };
      Object.assign(storage, data, others, { *walk() {} });
      const untouched = [
        Connection,
        Connection.prototype,
        EventEmitter.prototype,
        Promise,
        EventEmitter,
        fs,
        console,
      ];
      const before = descriptorsOf(...untouched, ...Object.values(data));
      mockModule(storage);
      expect(descriptorsOf(...untouched, ...Object.values(data))).to.deep.equal(before);
      for (const [key, value] of Object.entries(others)) expect(storage[key], key).to.equal(value);
      expect([isMock(process.stdout.write), isMock(storage.shared.on), [...storage.walk()]]).to.deep.equal([
        false,
        true,
        [],
      ]);
      expect(isMock(storage.Missing.prototype.toString)).to.equal(false);
      clearTimeout(timer);
    }),
  );

  it(
    "mocks the functions of one of Node's modules, and of its promise form",
    strict(() => {
      mockModule(fs);
      const mocked = [fs.rmSync, fs.promises.rm, fs.realpath.native, fs.Stats.prototype.isFile].map(isMock);
      expect(mocked).to.deep.equal([true, true, true, false]);
    }),
  );

  it(
    'gives its options to every mock',
    strict(() => {
      const { storage } = createStorage();
      mockModule(storage, {
        defaultAnswer: RETURNS_SELF,
        stubbing: ({ api }) => given(api.files.remove('old')).willReturn('gone'),
      });
      const bucket = new storage.Bucket();
      expect([bucket.close(), storage.shared.close()]).to.have.ordered.members([bucket, storage.shared]);
      expect(storage.api.files.remove('old')).to.equal('gone');
    }),
  );

  it(
    'goes over a spy, and keeps what is mocked already',
    strict(() => {
      const { storage } = createStorage();
      spy(storage.shared);
      given(mockMethod(storage, 'upload')()).willReturn('first');
      given(mockModule(storage).api.files.remove()).willReturn('second');
      mockModule(storage);
      expect([storage.shared.close(), storage.upload(), storage.api.files.remove()]).to.deep.equal([
        undefined,
        'first',
        'second',
      ]);
    }),
  );

  it(
    'keeps its stubbings and calls when it is asked for again, or for a part first',
    strict(() => {
      const { storage } = createStorage();
      given(mockModule(storage.api).files.remove()).willReturn('gone');
      given(mockModule(storage).Bucket.prototype.close()).willReturn('closed');
      mockModule(storage);
      expect([storage.api.files.remove(), new storage.Bucket().close()]).to.deep.equal(['gone', 'closed']);
      then(storage).should().api.files.remove();
    }),
  );

  it('is undone as a whole by restore, by using, and by a stubbing option that throws', () => {
    const { storage } = createStorage();
    const stubbing = () => expect.fail('no luck');
    for (const mockAndUndo of [
      () => restore(mockModule(storage)),
      () => mockModule(storage)[Symbol.dispose](),
      () => expect(() => mockModule(storage, { stubbing })).to.throw('no luck'),
    ]) {
      mockAndUndo();
      expect([storage.upload(), storage.api.files.remove()]).to.deep.equal(['real', 'real']);
    }
  });

  it(
    'ends on getters that give a new object each time, and on any depth',
    strict(() => {
      const query = () => ({
        run() {},
        get next() {
          return query();
        },
      });
      const deepest = { run() {} };
      const root = Array.from({ length: 3000 }).reduce((next) => ({ next }), deepest);
      mockModule({ query: query(), root });
      expect(isMock(deepest.run)).to.equal(true);
    }),
  );

  const endless = (next?) => ({
    get next() {
      return (next ??= endless());
    },
  });

  for (const [title, action, code, text] of [
    ['a path', () => mockModule('./rates.js'), 'BAD_ARGUMENT', 'import * as rates'],
    [
      'an import that was not awaited',
      () => mockModule(import('node:os')),
      'BAD_ARGUMENT',
      'import * as rates',
    ],
    ['data', () => mockModule({ LIMIT: 5 }), 'CANNOT_INSTRUMENT', 'no function to mock'],
    ['the global object', () => mockModule(globalThis), 'CANNOT_INSTRUMENT', 'mockMethod(globalThis'],
    ['a mock', () => mockModule(mock()), 'CANNOT_INSTRUMENT', 'already a mock'],
    ['a frozen object', () => mockModule(Object.freeze({ run() {} })), 'CANNOT_INSTRUMENT', 'frozen'],
    ['getters with no end', () => mockModule(endless()), 'CANNOT_INSTRUMENT', 'may never end'],
    [
      'a class, without the set-up',
      () => mockModule(createStorage().Connection),
      'CANNOT_INSTRUMENT',
      'givenly/modules',
    ],
    [
      'other options for a mocked module',
      () => withSession(() => mockModule(mockModule({ run() {} }), { stubOnly: true })),
      'CANNOT_INSTRUMENT',
      'already a mock',
    ],
  ])
    it(`refuses ${title}`, () => expectMisuse(action, code, text));

  it('takes the AWS SDK', async () => {
    const s3 = require('@aws-sdk/client-s3');
    const { send } = s3.S3Client.prototype;
    await withSession(async () => {
      mockModule(s3);
      given(s3.S3Client.prototype.send(any(s3.GetObjectCommand))).willResolve({ ETag: 'tea' });
      const command = new s3.GetObjectCommand({ Bucket: 'shop', Key: 'prices' });
      expect(await new s3.S3Client({}).send(command)).to.deep.equal({ ETag: 'tea' });
      then(s3.GetObjectCommand).should()({ Bucket: 'shop', Key: 'prices' });
      expect(new s3.NoSuchKey({}) instanceof s3.NoSuchKey).to.equal(true);
    });
    expect(s3.S3Client.prototype.send).to.equal(send);
  });
});
