import { createRequire } from 'node:module';
import { expect } from 'chai';
import * as givenly from 'givenly';
import { fixed, importFor, lint, rulesBrokenBy } from './linting.js';

describe('the plugin', () => {
  // ESLint refuses two objects under one name.
  it('is what its own configuration names, through require too', () => {
    const plugin = createRequire(import.meta.url)('givenly/eslint');
    expect(plugin.configs.recommended.plugins.givenly).to.equal(plugin).and.equal(plugin.default);
  });
});

describe('whose words the rules take for givenly’s', () => {
  for (const code of [
    "import { then } from 'givenly'; then(users);",
    "import { then as check } from 'givenly'; check(users);",
    "import { 'then' as check } from 'givenly'; check(users);",
    "import * as g from 'givenly'; g.then(users);",
    "import * as g from 'givenly'; const { then: check } = g; check(users);",
    "import g = require('givenly'); g['then'](users);",
    "const { then } = require('givenly'); then(users);",
    "const then = require('givenly').then; then(users);",
    "const g = require('givenly') as Givenly; g!.then(users);",
    "const { then } = await import('givenly'); then(users);",
    "let g; before(async () => { g = await import('givenly'); }); it('saves', () => { g.then(users); });",
    "import('givenly').then(({ then }) => { then(users); });",
    "import { mock, then } from 'givenly'; const parts = { users: mock() }; then(parts.users).should();",
    "import { Mock, then } from 'givenly'; class Story { @Mock() users; run = () => { then(this.users).should(); }; }",
  ])
    it(`follows ${code}`, () => expect(rulesBrokenBy(code)).to.deep.equal(['finish-verification']));

  for (const code of [
    "given('a user'); when('she signs up'); then('she is welcomed');",
    "import { given, then, verify, when } from './steps.js'; given(a); when(b); then(c); verify(token.read());",
    "const { when } = require('jest-when'); when(find);",
    "const { then } = await import('./steps.js'); then(users);",
    'import steps = Other.steps; steps.then(users);',
    "import { then } from 'givenly'; function story(then) { then(users); }",
    "import { then } from 'givenly'; story(({ given }, { then }) => { given(a); then(users); });",
    "import { then } from 'givenly'; promise.then(show); story.given(a).when(b).then(c);",
    "import('givenly').then(show); import('givenly').catch((error) => { error.then(users); });",
    "let { then } = require('givenly'); then = mine; then(users);",
    "import * as g from 'givenly'; g[word](users); g.lenient()[word](users); g.inOrder(users)[word];",
    "import { mock, then } from 'givenly'; const parts = { users: mock() }; parts.users = send; then(parts.users).should();",
    "import { mock, then } from 'givenly'; const parts = { users: mock(), ...more }; then(parts.users).should(); then(parts[key]).should();",
    "import { mock, then } from 'givenly'; class Story { users = mock(); static run() { then(this.users).should(); } } then(this.users).should();",
    "import { injectMocks, then } from 'givenly'; const { subject, mocks } = injectMocks(Inviter); then(subject).should(); then(mocks.length).should();",
    "import { then } from 'givenly'; var a = b, b = a; then(a).should(); then(new a()).should();",
  ])
    it(`leaves ${code}`, () => expect(rulesBrokenBy(`/* givenly */ ${code}`)).to.deep.equal([]));
});

// The plugin loads none of the engine, so it has lists of its own. Here each export shows what it is by what it gives.
describe('the rules know every export', () => {
  const isCallable = (name) => typeof givenly[name] === 'function' && name !== 'startSession';
  const argumentLists = () => [
    [],
    [1],
    ['a'],
    [1, 2],
    [[1]],
    [{ total() {} }],
    [{ total() {} }, 'total'],
    [() => true],
    ['a', () => true],
    [class Cart {}],
  ];
  const resultsOf = (name) =>
    argumentLists().flatMap((args) => {
      const session = givenly.startSession();
      try {
        const result = givenly[name](...args);
        const isDouble = givenly.mockingDetails(result).isMock || givenly.mockingDetails(result).isSpy;
        return [{ isDouble, result: isDouble ? undefined : result }];
      } catch {
        return [];
      } finally {
        session.finish(new Error('Nothing here is a whole sentence.'));
      }
    });
  const NAMES = Object.keys(givenly).filter(isCallable);
  const giving = (test) => NAMES.filter((name) => resultsOf(name).some(test));
  const reported = (rule, sentence) =>
    lint(`import * as g from 'givenly'; ${NAMES.map((name) => `{ ${sentence(name)} }`).join('\n')}`)
      .filter(({ ruleId }) => ruleId === `givenly/${rule}`)
      .map(({ line }) => NAMES[line - 1]);

  it('that gives a matcher', () => {
    const matchers = giving(({ result }) => typeof result?.asymmetricMatch === 'function');
    expect(matchers).to.include('anyString');
    expect(reported('no-matcher-in-expression', (name) => `!g.${name}();`)).to.deep.equal(matchers);
  });

  it('that gives a timed mode', () =>
    expect(
      reported('await-timed-verification', (name) => `g.verify(users, g.${name}(1)).find(1);`),
    ).to.deep.equal(giving(({ result }) => result?.timed === true)));

  it('that gives a double', () => {
    const known = reported(
      'no-misplaced-call',
      (name) => `const users = g.${name}(); g.verify(users.find(1));`,
    );
    expect(known).to.include.members([...giving(({ isDouble }) => isDouble), 'mock']);
  });

  it('that starts a stubbing', () =>
    expect(reported('finish-stubbing', (name) => `g.${name}(value);`)).to.have.members([
      'lenient',
      ...Object.keys(givenly.lenient()),
    ]));

  it('and every answer, with its answer-first name', () => {
    for (const opening of ['given', 'when']) {
      const session = givenly.startSession();
      const answers = Object.keys(Object.getPrototypeOf(givenly[opening](givenly.mock().find(1))));
      session.finish(new Error('The stubbing has no answer.'));
      expect(answers.length).to.be.above(5);
      for (const answer of answers.filter((name) => name !== 'getMock')) {
        const code = `${importFor(opening, 'spy')} ${opening}(spy(cart).total()).${answer}(9);`;
        const [, first] = /(\w+)\(9\)\.(?:given|when)\(/.exec(fixed(code));
        expect(givenly).to.have.property(first);
        expect(first.replace(/^(will|do)/, '')).to.equal(answer.replace(/^(will|then)/, ''));
      }
    }
  });
});
