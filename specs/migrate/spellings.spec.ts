import { expect } from 'chai';
import { workspaceOf } from './workspace.js';

const sinon = (body) =>
  `import sinon from 'sinon';\nit('runs', async () => {\n  const s = sinon.stub();\n  ${body}\n});\n`;
const mockito = (body) =>
  `import * as t from 'ts-mockito';\nimport { Cart } from './cart';\nit('runs', () => {\n  const m = t.mock(Cart);\n  ${body}\n});\n`;

/** A file's name, its text, and a piece of what it becomes. */
const MOVES = [
  [
    'require.cjs',
    "const { stub: make } = require('sinon');\nuse(make());\n",
    "const { mockFn } = require('givenly');\nuse(mockFn());\n",
  ],
  [
    'import-equals.ts',
    "import s = require('sinon');\nuse(s.spy());\n",
    "import { mockFn } from 'givenly';\nuse(mockFn<any>());\n",
  ],
  ['global.js', "const x = require('x');\nx(sinon.stub());\n", 'x(mockFn());'],
  [
    'mixed-import.js',
    "import sinon, { stub, useFakeTimers } from 'sinon';\nuse(stub(), sinon.spy(), useFakeTimers());\n",
    "import { useFakeTimers } from 'sinon';",
  ],
  [
    'default-kept.js',
    "import sinon, { stub, spy } from 'sinon';\nuse(stub(), spy(), sinon.useFakeTimers());\n",
    "import sinon from 'sinon';",
  ],
  [
    'imported.js',
    "import { mockFn as fn } from 'givenly';\nimport { stub } from 'sinon';\nuse(stub(), fn());\n",
    "'givenly';\nuse(fn(), fn());",
  ],
  [
    'taken-name.js',
    sinon('const given = 1; s.returns(given);'),
    'givenlyGiven(s(anyArgs())).willReturn(given)',
  ],
  ['shadowed.js', sinon('const own = (sinon) => sinon.stub();'), '(sinon) => sinon.stub()'],
  ['comment.js', sinon('s /* why */.returns(1 /* one */);'), 'willReturn(1 /* one */) /* why */;'],
  ['element.tsx', sinon('render(<Bell onRing={sinon.spy()} />);'), 'onRing={mockFn<any>()}'],
  [
    'decorated.ts',
    mockito('@Injectable() class A { constructor(@Inject(Cart) private c = t.instance(m)) {} }'),
    'private c = m)',
  ],
  [
    'listed.js',
    sinon('[s].map((each) => each).forEach((each) => each.resetHistory());'),
    'clearInvocations(each)',
  ],
  [
    'valued.js',
    sinon('for (const each of Object.values({ ...Object.assign({}, { s }) })) each.reset();'),
    ' reset(each)',
  ],
  ['optional.js', sinon("const now = sinon.stub(Date, 'now'); now?.restore();"), 'if (now) restore(now);'],
  [
    'environment.js',
    sinon("sinon.stub(process.env, 'PORT').value(80).restore();"),
    "mockValue(process.env, 'PORT', String(80))",
  ],
  [
    'clock.js',
    sinon("let clock = null; clock = sinon.useFakeTimers(); use(sinon.stub(x, 'go')); clock.restore();"),
    "use(mockMethod(x, 'go'",
  ],
  [
    'restorer.js',
    sinon("const now = sinon.stub(Date, 'now'); later(now.restore);"),
    'later(() => restore(now));',
  ],
  ['kept-result.js', sinon('use(s.returns(1));'), 'use((given(s(anyArgs())).willReturn(1), s));'],
  [
    'no-semicolons.ts',
    "import { instance, mock } from 'ts-mockito'\nconst m = mock()\ninstance(m as any).go()\n",
    '\n;(m as any).go()',
  ],
];

/** A file's text, and why its double stays. */
const STAYS = [
  [sinon('s.returnsThis(); s.returns(1);'), 'sinon combines this behaviour with returnsThis() on line'],
  [sinon('if (x) s.withArgs(1).returns(1); s.returns(2);'), 'still wins over this one'],
  [sinon('s.withArgs(sinon.match.any).returns(1); s.withArgs(2).returns(2);'), 'still wins over this one'],
  [sinon('const one = s.withArgs(1);'), 'the result of withArgs() or onCall() is kept'],
  [sinon('s.onCall(n).returns(1);'), 'this form of onCall()'],
  [sinon('s.callsArgOn(0, x);'), 'callsArgOn() has no counterpart'],
  [sinon('s.callCount = 0;'), 'setting callCount has no counterpart'],
  [sinon('sinon.assert.called(other);'), 'other cannot be traced'],
  [sinon("sinon.stub(Array.prototype, 'map');"), 'givenly does not change Array.prototype'],
  [sinon("sinon.stub(x, 'size').get(() => count());"), 'the getter computes its value'],
  [sinon('sinon.spy(() => x).calledWithNew();'), 'does not see new'],
  [sinon('sinon.spy(s);'), 'may already be a double'],
  [sinon('sinon.stub(x); x.go.restore();'), 'one method of a stubbed object'],
  [sinon('[s, sinon.useFakeTimers()].forEach((each) => each.restore());'), 'on a stub or on something else'],
  [sinon('use(s, (same) => same.returns(1));'), 'same cannot be traced'],
  [sinon('// @ts-expect-error\n  s.returns(1);'), '@ts-expect-error'],
  [sinon('expect(s).to.have.been.calledWith(1, sinon.match.any);'), 'wants the last argument to be present'],
  [sinon('sinon.assert.calledOnceWith(s, sinon.match.any);'), 'wants the last argument to be present'],
  [sinon('sinon.assert.called(s.withArgs(1, undefined));'), 'wants the last argument to be present'],
  [sinon("let now = sinon.stub(Date, 'now'); later(now.restore);"), 'this form of restore'],
  [mockito('const o = { sum: m.total }; t.when(o.sum()).thenReturn(1); o.sum();'), 'without instance()'],
  [mockito('const o = { sum: m.total }; t.when(o.sum()).thenReturn(1); use(o);'), 'without instance()'],
  [mockito('const o = { sum: m.total }; t.when(o.sum()).thenThrow(x);'), 'this form of when()'],
  [mockito('const later = t.when(m.total()).thenReturn(1);'), 'this form of when()'],
  [mockito('t.verify(m.add(x ? t.anything() : y)).once();'), 'may be a matcher or a plain value'],
  [
    mockito('t.verify(m.add(t.objectContaining({ id: t.anyNumber() }))).once();'),
    'ignores the matchers inside it',
  ],
  [mockito('t.when(injector.get(Cart).total()).thenReturn(1);'), 'cannot be traced'],
  [mockito('t.spy(console); t.spy(console);'), 'spied on again'],
  [mockito('const s = t.spy(x); t.reset(s); t.verify(s.go()).never();'), 'may be used after reset()'],
  [mockito('t.fnmock();'), 'fnmock() has no counterpart'],
];

describe('the ways of writing a spec', () => {
  let folder: ReturnType<typeof workspaceOf>;
  let lines: string[];

  before(() => {
    folder = workspaceOf(
      Object.fromEntries([...MOVES, ...STAYS.map(([text], index) => [`stays-${index}.ts`, text])]),
    );
    const { stdout, stderr } = folder.migrate('.');
    expect(stderr).to.equal('');
    lines = stdout.split('\n');
  });
  after(() => folder.remove());

  for (const [file, , moved] of MOVES) it(`moves ${file}`, () => expect(folder.read(file)).to.contain(moved));

  STAYS.forEach(([text, reason], index) =>
    it(`leaves a line alone and says: ${reason}`, () => {
      expect(lines.filter((line) => line.startsWith(`stays-${index}.ts:`)).join('\n')).to.contain(reason);
      expect(folder.read(`stays-${index}.ts`)).to.contain(text.split('\n').at(-3));
    }),
  );
});
