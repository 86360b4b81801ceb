import { expect } from 'chai';
import * as givenly from 'givenly';
import { Cart } from '../../docs/shop.js';
import { fixed, testRule } from './linting.js';

const RUNS = 'runs the real code while it is being stubbed';
const STUB = 'given(cart.total()).willReturn(9);';
const FIRST = 'willReturn(9).given(cart).total();';
const after = (setUp) => [`${setUp} ${STUB}`, RUNS, { fix: `${setUp} ${FIRST}` }];
const moved = (code, fix) => [code, RUNS, { fix }];
const SPY = 'const cart = spy(new Cart());';

testRule('no-real-call-in-given', {
  given: `import { aPrice } from './shop.js'; use(given, when); ${SPY}`,
  right: [
    FIRST,
    'given(cart.add(any())).willReturn(cart);',
    'const item = { price: gt(1) }; given(cart.add([item])).willReturn(cart);',
    'given(cart.add(aPrice)).willReturn(cart);',
    'given(cart.add(...prices())).willReturn(cart);',
    'const a = [b], b = [a]; given(cart.add(a)).willReturn(cart);',
    'given(cart.prices.find(1)).willReturn(9);',
    'given(makeCart().total()).willReturn(9);',
    `const cart = mock(Cart); ${STUB}`,
    `const cart = mock({ defaultAnswer: CALLS_REAL_METHODS }); ${STUB}`,
    `const cart = spy(new Cart(), { defaultAnswer: RETURNS_DEFAULTS }); ${STUB}`,
    `const cart = spy(new Cart(), options); ${STUB}`,
    `const cart = spy(new Cart(), { ...options }); ${STUB}`,
    `const cart = spy(new Cart(), { stubbing: (it) => given(it.total()).willReturn(1) }); ${STUB}`,
    `let cart = spy(new Cart()); cart = mock(Cart); ${STUB}`,
    `mockMethod(cart, 'total'); ${STUB}`,
    `${FIRST} ${STUB}`,
    `beforeEach(() => { ${FIRST} }); ${STUB}`,
    'given(cart.add(any())).willReturn(cart); given(cart.add(1)).willThrow(RangeError);',
    "it('a', () => { spy(Date); }); it('b', () => { mockStatic(Date); given(Date.now()).willReturn(0); });",
    'const door = spy({ ring: mockFn() }); given(door.ring()).willReturn(1);',
    `cart.total = mockFn(); ${STUB}`,
    "spy(priceOf); given(priceOf('tea')).willReturn(1);",
    'const onRing = mockFn(); const door = spy(new Door(onRing)); given(door.ring()).willReturn(1);',
    'const item = { price: 1 }; item.price = gt(1); given(cart.add(item)).willReturn(cart);',
    'const prices = []; prices.push(any()); given(cart.add(prices)).willReturn(cart);',
    `function fill(basket) { willReturn(1).given(basket).total(); } fill(cart); ${STUB}`,
    `function silence(basket) { mockMethod(basket, 'total'); } silence(cart); ${STUB}`,
    'given();',
    "mockMethod(Date, 'now', { defaultAnswer: CALLS_REAL_METHODS }); given(Date.parse('1')).willReturn(1);",
    'let price = 1; price = gt(1); given(cart.add(price)).willReturn(cart);',
    'let price = 1; price++; given(cart.add(price)).willReturn(cart);',
    'for (const price of [1, gt(1)]) given(cart.add(price)).willReturn(cart);',
    'stories.forEach((price = 1) => { given(cart.add(price)).willReturn(cart); });',
  ],
  wrong: [
    [
      STUB,
      'cart.total() runs the real code while it is being stubbed. Put the answer first: willReturn(9).given(cart).total().',
      { fix: FIRST },
    ],
    ...[
      'let price; beforeEach(() => { price = isSale ? 1 : 2; });',
      'for (const price of [1, 2])',
      "const { price } = { sku: 'tea', price: 2 };",
      'given(prices.find(1)).willReturn(price);',
    ].map((setUp) =>
      moved(
        `${setUp} given(cart.add(price)).willDoNothing();`,
        `${setUp} willDoNothing().given(cart).add(price);`,
      ),
    ),
    ...["mockMethod(Date, 'now', ", 'mockStatic(Date, '].map((start) => {
      const setUp = `${start}{ defaultAnswer: CALLS_REAL_METHODS });`;
      return moved(`${setUp} given(Date.now()).willReturn(0);`, `${setUp} willReturn(0).given(Date).now();`);
    }),
    moved(
      "mockImport(rateOf, { defaultAnswer: CALLS_REAL_METHODS }); given(rateOf('NOK')).willReturn(2);",
      "mockImport(rateOf, { defaultAnswer: CALLS_REAL_METHODS }); willReturn(2).given(rateOf)('NOK');",
    ),
    moved('given(cart.size).willReturn(3);', 'willReturn(3).given(cart).size;'),
    moved(
      'when(cart.add(-1)).thenReturn(cart).thenThrow(RangeError);',
      'doReturn(cart).doThrow(RangeError).when(cart).add(-1);',
    ),
    moved(
      'lenient().given(cart.total()).willReturn(1, 2);',
      'lenient().willReturn(1, 2).given(cart).total();',
    ),
    moved(
      'const tea = { price: 2 }; given(cart.add(tea.price, [new Date(0), , undefined], { ...tea }, mock(), () => 1)).willDoNothing();',
      'const tea = { price: 2 }; willDoNothing().given(cart).add(tea.price, [new Date(0), , undefined], { ...tea }, mock(), () => 1);',
    ),
    moved(
      "const priceOf = spy(lookUp); given(priceOf('tea')).willAnswer((call) => call.args.length);",
      "const priceOf = spy(lookUp); willAnswer((call) => call.args.length).given(priceOf)('tea');",
    ),
    moved(
      "given(cart!['sub-total']()).willReturn(9 /* cents */);",
      "willReturn(9 /* cents */).given(cart!)['sub-total']();",
    ),
    moved(
      'enum Size { Large } given(cart.add(Size.Large)).willReturn(cart);',
      'enum Size { Large } willReturn(cart).given(cart).add(Size.Large);',
    ),
    moved(
      "beforeEach(function () { this.cart = spy(new Cart()); }); it('adds up', function () { given(this.cart.total()).willReturn(9); });",
      "beforeEach(function () { this.cart = spy(new Cart()); }); it('adds up', function () { willReturn(9).given(this.cart).total(); });",
    ),
    after('const aCart = () => spy(new Cart()); const cart = aCart();'),
    after('function setUp() { const cart = spy(new Cart()); return { cart }; } const { cart } = setUp();'),
    after('const cart = spy(new Cart(mock()));'),
    after('let cart; beforeEach(() => { cart = spy(new Cart()); }); afterEach(() => { cart = undefined; });'),
    after("using cart = spy(new Cart(), 'basket') as Cart;"),
    after('const cart = new Cart(); spy(cart);'),
    after('const cart = new Cart(); beforeEach(() => { spy(cart); });'),
    after('const cart = mock(Cart, { defaultAnswer: CALLS_REAL_METHODS });'),
    after('class Fixture { @Spy(() => new Cart()) cart!: Cart; } const { cart } = openMocks(new Fixture());'),
    after("it('another test', () => { willReturn(1).given(cart).total(); });"),
    moved(
      'willThrow(RangeError).given(cart).add(1); given(cart.add(2)).willReturn(cart);',
      'willThrow(RangeError).given(cart).add(1); willReturn(cart).given(cart).add(2);',
    ),
    moved(
      'class Story { #cart = spy(new Cart()); run() { given(this.#cart.total()).willReturn(9); } }',
      'class Story { #cart = spy(new Cart()); run() { willReturn(9).given(this.#cart).total(); } }',
    ),

    // The fix says the new word as the file says the old one.
    ...[
      ["import { given, spy } from 'givenly';", "import { willReturn, spy } from 'givenly';"],
      ["import { given, spy, willReturn } from 'givenly';", "import { spy, willReturn } from 'givenly';"],
      ["import { spy, willReturn, given } from 'givenly';", "import { spy, willReturn } from 'givenly';"],
      [
        "import { given, spy } from 'givenly'; use(given);",
        "import { given, willReturn, spy } from 'givenly'; use(given);",
      ],
      ["const { given, spy } = require('givenly');", "const { willReturn, spy } = require('givenly');"],
      [
        "const { spy, given } = await import('givenly');",
        "const { spy, willReturn } = await import('givenly');",
      ],
    ].map(([before, then]) => moved(`${before} ${SPY} ${STUB}`, `${then} ${SPY} ${FIRST}`)),
    moved(
      `import { given as stub, spy, willReturn as gives } from 'givenly'; ${SPY} stub(cart.total()).willReturn(9);`,
      `import { spy, willReturn as gives } from 'givenly'; ${SPY} gives(9).given(cart).total();`,
    ),
    moved(
      `import * as g from 'givenly'; const cart = g.spy(new Cart()); g.${STUB}`,
      `import * as g from 'givenly'; const cart = g.spy(new Cart()); g.${FIRST}`,
    ),
    moved(
      `export const { given, spy } = await import('givenly'); ${SPY} ${STUB}`,
      `export const { given, willReturn, spy } = await import('givenly'); ${SPY} ${FIRST}`,
    ),
    [`import { given, spy } from 'givenly'; ${SPY} const willReturn = 1; ${STUB}`, RUNS],
    [`import { given, spy } from 'givenly'; ${SPY} ${STUB} willReturn();`, RUNS],
    [`const willReturn = 1; ${STUB}`, RUNS],
    ['const stub = given; stub(cart.total()).willReturn(9);', RUNS],

    // These cannot be turned round as they stand.
    ['const stubbing = when(cart.total()); stubbing.thenReturn(9);', 'doReturn(…).when(cart).total()'],
    ['finish(given(cart.total()));', 'willReturn(…).given(cart).total()'],
    ['use(given(cart.total()).willReturn(9).getMock());', RUNS],
    ['beforeEach(() => given(cart.size).willReturn(9));', RUNS],
    ['given(cart.total()).willAnswer(first, second);', RUNS],
    ['given(cart.total()) // in cents\n.willReturn(9);', RUNS],
    ['given(cart.total() as unknown).willReturn(null);', RUNS],
    ['given<number[]>(cart.prices()).willReturn([]);', RUNS],
    ['given(cart?.total()).willReturn(9);', RUNS],
    [
      'given(cart.load()).willResolve(partOf({ id: 1 }));',
      RUNS,
      { suggestion: 'willResolve(partOf({ id: 1 })).given(cart).load();' },
    ],
    [
      "given(cart['reprice']()).willReturn(9);",
      RUNS,
      { suggestion: "willReturn(9).given(cart)['reprice']();" },
    ],
    [
      'given(cart.add(1)).will((call) => call.getArgument(0));',
      RUNS,
      { suggestion: 'will((call) => call.getArgument(0)).given(cart).add(1);' },
    ],
    [
      'given(cart.sorter()).willReturn((a, b) => a - b);',
      RUNS,
      { suggestion: 'willReturn((a, b) => a - b).given(cart).sorter();' },
    ],
  ],
});

describe('the answer-first fix', () => {
  const run = (code) => {
    const body = code.replace(/import (\{.*?\}) from 'givenly'/, 'const $1 = givenly');
    return givenly.withSession(() => new Function('givenly', 'Cart', `${body} return seen;`)(givenly, Cart));
  };

  it('keeps the answers of many stubbings, and stops the real code from running', () => {
    const prices = Array.from({ length: 15 }, (_, index) => index + 1);
    const code = `import { given, spy, when } from 'givenly';
      const cart = spy(new Cart());
      ${prices.map((price) => `given(cart.add(${price})).willReturn(${price * 2});`).join('\n')}
      when(cart.receipt()).thenReturn('first').thenReturn('second');
      const seen = { added: [${prices}].map((price) => cart.add(price)), receipts: [cart.receipt(), cart.receipt()], size: cart.size };`;

    const answers = { added: prices.map((price) => price * 2), receipts: ['first', 'second'] };
    expect(run(code)).to.deep.equal({ ...answers, size: 15 });
    expect(run(fixed(code))).to.deep.equal({ ...answers, size: 0 });
    expect(fixed(code)).to.match(/^import \{ willReturn, spy, doReturn \} from/);
  });
});
