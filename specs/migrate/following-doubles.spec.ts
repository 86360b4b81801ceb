import { rewrites, sinonSuite, sinonTest } from './rewrites.js';

// Other objects have a `reset` too, so it is rewritten only where the command has followed a stub to it.
describe('following a double through the code', () => {
  const within = rewrites();
  const script = within(sinonTest);
  const typed = within(sinonTest, 'spec.ts');
  const reaches = (setUp, place, { moves } = script) =>
    moves(`${setUp} ${place}.reset();`, ` reset(${place});`);

  describe('patterns and expressions', () => {
    reaches('var last = (open(), s);', 'last');
    reaches('const { id, ...more } = { id: 1, s };', 'more.s');
    reaches('const [, ...more] = [1, s];', 'more[0]');
    reaches('const shop = { get find() { return s; } };', 'shop.find');
    reaches('const shop = { [`find`]: s };', 'shop.find');
    reaches('window.window.find = s;', 'globalThis.find');
    reaches('const [first] = new Set([s]);', 'first');
    reaches('const all = []; all.push(s);', 'all.pop()');
    script.moves('Promise.resolve({ s }).then((rig) => rig.s.reset());', '(rig) => reset(rig.s)');
    script.stays('Promise.resolve(s).then((same) => same.reset());', 'may be called on a stub');
    script.moves('Promise.resolve([s]).then((all) => all[0].reset());', '(all) => reset(all[0])');
    script.moves('try { use(s); } catch (s) { s.reset(); }', 'catch (s) { s.reset(); }');
    script.moves('try { use(s); } catch { s.reset(); }', 'catch { reset(s); }');
    script.stays('[s].forEach(register); load((same) => same.returns(1));', 'same cannot be traced');
  });

  describe('functions', () => {
    reaches('const firstOf = (...all) => all[0];', 'firstOf(s)');
    reaches('const pass = function (one) { if (!one) return; return one; };', 'pass(s, 1)');
    reaches('const pass = (one) => one;', 'pass.call(null, s)');
    script.moves(
      'const clear = (one) => one.returns(1); later(clear.bind(null, s));',
      'given(one(anyArgs())).willReturn(1)',
    );
    reaches('function pass(this: void, one) { return one; }', 'pass(s)', typed);
    script.stays('const answer = (one) => one.returns(1); answer.apply(null, [s]);', 'one cannot be traced');
    script.moves(
      's.bind(null).reset(); s.prototype.reset();',
      'mockFn(); s.bind(null).reset(); s.prototype.reset();',
    );
  });

  describe("lodash's loops", () => {
    const after = (line) => within((input) => `${line}\n${sinonTest(input)}`);
    const { moves, stays } = after("import * as _ from 'lodash';");
    const RESET = '(one) => reset(one)';

    moves(
      "const all = [sinon.stub(shop, 'find')]; _.forEach(all, (one) => one.restore());",
      '(one) => restore(one)',
    );
    moves('_.each({ s }, (one) => one.reset());', RESET);
    moves('_.map([{ s }], (rig) => rig.s).forEach((one) => one.reset());', RESET);
    after("import { forEach } from 'underscore';").moves('forEach([s], (one) => one.reset());', RESET);
    after("import each from 'lodash/each.js';").moves('each([s], (one) => one.reset());', RESET);
    stays("_.map([{ s }], 's').forEach((one) => one.returns(1));", 'one cannot be traced');
    stays('_.flatMap([s], (one) => one.returns(1));', 'one cannot be traced');
    stays('_.forEach([s], register); load((one) => one.returns(1));', 'one cannot be traced');
    stays('[[s], load()].forEach((all) => _.forEach(all, (one) => one.reset()));', 'may be called on a stub');
  });

  describe('a helper that is handed more values than the command keeps track of', () => {
    const calls = 'pass({}); pass([]); pass(() => {}); '.repeat(70);
    const { moves } = within((input) => sinonTest(`const pass = (one) => one; ${calls}${input}`));

    moves('pass(s).returns(1);', 'given(pass(s)(anyArgs())).willReturn(1);');
  });

  describe('classes and this', () => {
    reaches('class Rig { find; constructor(one) { this.find = one; } }', 'new Rig(s).find');
    reaches('class Rig { #find = s; get() { return this.#find; } }', 'new Rig().get()');
    reaches('class Rig { find = s; } const Big = class extends Rig {};', 'new Big().find');
    reaches('class Rig {} Rig.prototype.find = s;', 'new Rig().find');
    reaches('const rig = { s, get() { return this.s; } };', 'rig.get()');
    reaches('class Rig { constructor(public find) {} }', 'new Rig(s).find', typed);
    within(sinonSuite).moves(
      "beforeEach(function () { this.find = sinon.stub().returns(1); }); it('a', function () { this.find.reset(); });",
      'reset(this.find);',
    );
    within((input) => `import * as t from 'ts-mockito';\nit('runs', () => { ${input} });\n`, 'spec.ts').moves(
      'enum Size { Big } const m = t.mock(Cart); t.verify(m.add(Size.Big)).once();',
      'add(same(Size.Big))',
    );
  });

  describe('modules', () => {
    const { moves } = within((input) => `${input}\nit('runs', () => { find.reset(); });\n`, 'spec.ts');
    const MADE = "import sinon from 'sinon';\nconst s = sinon.stub();\n";
    const imports = (line, neighbours) => moves(line, '{ reset(find); }', neighbours);
    const through = (index) => ({ 'stubs.ts': `${MADE}export { s };`, 'index.ts': index });

    within((input) => `${input}\nit('runs', () => {});\n`).moves(
      "const { find } = require('./common'); find.returns(1);",
      'given(find(anyArgs())).willReturn(1);',
      { 'common.js': "module.exports = { find: require('sinon').stub() };" },
    );
    imports("import find from './default';", { 'default.ts': `${MADE}export default s;` });
    imports("import find = require('./assigned');", { 'assigned.ts': `${MADE}export = s;` });
    imports("import { 'a stub' as find } from './quoted';", {
      'quoted.ts': `${MADE}export { s as 'a stub' };`,
    });
    imports("import { s as find } from './index';", through("export * from './stubs';"));
    imports("import { find } from './index';", through("export { s as find } from './stubs';"));
    imports("import { all } from './index'; const find = all.s;", through("export * as all from './stubs';"));
    imports("import { s as find } from './built';", {
      'built.js': 'export {};',
      'built.ts': `${MADE}export { s };`,
    });
  });

  describe("the file's own imports and names", () => {
    const { moves, stays } = within((input) => `${input}\nit('runs', () => {});\n`);

    moves(
      "const sinon = require('sinon'); const mockFn = 1, givenlyMockFn = 2; use(sinon.stub());",
      "const { mockFn: givenlyMockFn2 } = require('givenly');",
    );
    moves(
      "import * as g from 'givenly'; import sinon from 'sinon'; use(sinon.stub());",
      "import { mockFn } from 'givenly';",
    );
    moves(
      "import { mockFn } from 'givenly'; import sinon from 'sinon'; use((mockFn) => sinon.stub());",
      '(mockFn) => givenlyMockFn()',
    );
    moves(
      "import a from 'a';\n// For the clock.\nimport sinon from 'sinon';\nuse(sinon.stub(), sinon.useFakeTimers());",
      "from 'givenly'; // For the clock. import sinon",
    );
    moves("use(\n  sinon.stub());\nconst sinon = require('sinon');", "require('givenly'); use( mockFn());");
    moves("import sinon from 'sinon'; use(sinon // a bell\n.stub());", 'use(mockFn() /* a bell */);');
    stays('use(sinon.stub());', 'sinon is a global in a file that imports nothing');
  });
});
