import { rewrites } from './rewrites.js';

const IMPORTS = "import * as t from 'ts-mockito';\nimport { Cart, shop } from './cart';\n";
const test = (input) => `${IMPORTS}it('runs', () => {\n  const m = t.mock(Cart);\n  ${input}\n});\n`;
const SPIED_AGAIN = 'may be spied on again';
const NO_INSTANCE = 'without instance()';

describe("moving ts-mockito's rarer forms", () => {
  const within = rewrites();
  const { moves, stays } = within(test, 'spec.ts');
  const script = within(test);
  const suite = within((input) => `${IMPORTS}describe('a shop', () => {\n  ${input}\n});\n`, 'spec.ts');

  describe('mocks and instances', () => {
    moves(
      'use(t.instance(t.mock(classOf(shop))));',
      "use(mock<any>(classOf(shop), { like: 'ts-mockito' }));",
    );
    moves('use(t.instance<Basket>(m));', 'use((m as Basket));');
    stays('use(t.instance(t.mock({ total: 1 })));', 'this form of mock()');
    stays('use(t.instance());', 'this form of instance()');
    stays('t.reset();', 'this form of reset()');
    stays('const make = fast ? t.mock : other; make(Cart);', 'may be mock or some other function');
    stays('t.when(m.total()).thenReturn(1); m.total();', NO_INSTANCE);
    stays('t.when(m.total()).thenReturn(1); window.carts = [m];', NO_INSTANCE);
    stays('t.when(m.total()).thenReturn(1); window.cart = m;', NO_INSTANCE);
    stays('const s = t.spy(shop); s.open();', NO_INSTANCE);
  });

  describe('spies', () => {
    moves('t.spy(shop.Till);', 'mockStatic(shop.Till, { defaultAnswer: CALLS_REAL_METHODS,');
    moves('t.spy(shop[name]);', "spy(shop[name], { like: 'ts-mockito' });");
    moves('t.spy(new Cart());', "spy(new Cart(), { like: 'ts-mockito' });");
    stays('t.spy();', 'this form of spy()');
    stays('const cart = new Cart(); t.spy(cart); t.spy(cart);', SPIED_AGAIN);
    suite.stays(
      "let cart; beforeEach(() => { cart = new Cart(); t.spy(cart); }); it('a', () => { t.spy(cart); });",
      SPIED_AGAIN,
      "it('a', () => { t.spy(cart); });",
    );
    suite.moves(
      "const s = t.spy(shop); after(() => t.reset(s)); it('a', () => {});",
      'after(() => restore(s));',
    );
    suite.stays(
      "const s = t.spy(shop); afterEach(() => t.reset(s)); it('a', () => {});",
      'may be used after reset()',
    );
    suite.moves(
      "let s, m; afterEach(() => t.reset(s, m)); it('a', () => { s = t.spy(shop); m = t.mock(Cart); });",
      'afterEach(() => (restore(s), reset(m)));',
    );
    stays('const either = real ? t.spy(shop) : m; t.reset(either);', 'this form of reset()');
  });

  describe('stubbings', () => {
    moves('t.when(m.load()).thenResolve(1 as any);', 'when<any>(m.load()).thenResolve(1 as any);');
    stays('const till = { sum: m.total }; t.when(till.sum).thenReturn(1);', 'this form of when()');
    stays(
      'const till = { sum: m.total || other }; t.when(till.sum()).thenReturn(1);',
      'till.sum cannot be traced',
    );
    stays('t.when(total).thenReturn(1);', 'this form of when()');
    stays('later(() => t.when(m.total()));', 'this form of when()');
    stays('t.when(m.total()).thenYield(1);', 'thenYield() has no counterpart');
    stays('t.when(m.total()).thenReturn(1).thenReturn();', 'this form of thenReturn()');
  });

  describe('arguments', () => {
    script.moves('t.verify(m.add(...items)).once();', 'verify(m).add(...items.map((each) => same(each)));');
    moves('const ids = [1, 2]; t.verify(m.add(...ids)).once();', 'verify(m).add(...ids);');
    moves('t.verify(m.add(t.anything(), next())).once();', 'verify(m).add(any<any>(), same(next()));');
    stays('t.verify(m.add(...items())).once();', 'this form of a spread argument');
    const custom = within(
      (input) =>
        `import { Matcher } from 'ts-mockito/lib/matcher/type/Matcher';\n${test(`class Paid extends Matcher {} ${input}`)}`,
      'spec.ts',
    );
    custom.moves('t.verify(m.add(new Paid())).once();', 'verify(m).add(asMatcher(new Paid()));');
    custom.stays('t.verify(m.add(paid ? new Paid() : order)).once();', 'an argument is a custom matcher');
    stays('use(t.deepEqual(order));', 'this matcher is also used as a value');
    suite.stays(
      "const m = t.mock(Cart); it.each([t.anything()])('a', (item) => { t.verify(m.add(item)).once(); });",
      'this matcher is also used as a value',
    );
  });

  describe('verifications', () => {
    moves('t.verify(m[name]).once();', 'then<any>(m).shouldHaveRead(name, times(1));');
    moves('t.verify(m.total!()).twice();', 'verify(m, times(2)).total!();');
    stays('t.verify((m.total as any)()).once();', 'this form of verify()');
    stays('const check = t.verify(m.total());', 'this form of verify()');
    stays('t.verify(m.size).calledBefore(m.total());', 'this form of calledBefore()');
    stays('t.verify(m.total()).timeout(10);', 'timeout() has no counterpart');
  });

  describe('captures', () => {
    script.moves('use(t.capture(m.add).first());', 'use(mockingDetails(m.add).invocations[0].args);');
    moves(
      "const args = t.capture(m['add']).second();",
      "mockingDetails(m['add']).invocations[1]!.args as any;",
    );
    moves(
      'const calls = big ? t.capture(m.add) : t.capture(m.put); const args = calls.third();',
      'calls[2]!.args as any;',
    );
    stays('t.capture(m.add(1)).last();', 'this form of capture()');
    stays('use(t.capture(m.add));', 'this form of capture()');
    stays('t.capture(m.add).all();', 'this form of capture()');
  });
});
