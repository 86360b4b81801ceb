import { testRule } from './linting.js';

const never = (argument) => `then(http).should(never()).get(${argument});`;
const TEXT = 'turns into its description here';

testRule('no-matcher-in-expression', {
  given: `const large = gt(100); const id = captor();
    const anOrder = matcherBuilder('an order').extend({});`,
  right: [
    never("startsWith('/users/')"),
    never('`/users/${ada.id}`'),
    never('sql`select ${any()}`'),
    never('path ?? any()'),
    never('isStrict && any()'),
    never('isStrict ? eq(1) : any()'),
    never('`/users/${id.value}`'),
    never('argThat((text) => text === `${large}`)'),
    never('matcher(`not ${large}`, (total) => total <= 100)'),
    never('anOrder().where(`costs ${large}`, ({ total }) => total > 100)'),
    never('anOrder().toString() + 1'),
    never('user.large + { large: 1 }.length'),
    never('wanted === large ? 1 : 2'),
    `let total; if (isLarge) total = gt(100); ${never('total ?? any()')}`,
    'it(`refuses ${large}`, () => {});',
    'expect(`${gt(5)}`).to.equal(String(gt(5)));',
    'const text = `${large}`; console.log(text, JSON.stringify([large]));',
    'let text = `${large}`; text = text + 1;',
    'verify(http, modeFor(`${large}`)).get(large);',
    'page.title = `${large}`;',
    'const { length } = `${large}`;',
    'given(rules.describe()).willReturn(`${large}`);',
    'then(http).should(times(1).description(`a total ${large}`)).get(large);',
    'expect(typeof any() === "object" && any() instanceof Object && !large);',
    `const any = () => 7; ${never('`/users/${any()}`')}`,
  ],
  wrong: [
    [
      never('`/users/${anyNumber()}`'),
      "anyNumber() turns into its description here, and matches nothing. Let one matcher stand for the whole text: startsWith('…')",
    ],
    [never("'/users/' + anyString()"), TEXT],
    [never('{ path: [`/over/${large}`] }'), `large ${TEXT}`],
    [never('`/users/${id.capture()}`'), TEXT],
    [never('`/orders/${anOrder().withId(7) as string}`'), TEXT],
    [never('String(any())'), TEXT],
    [never('new URL(`/users/${any()}`, base)'), TEXT],
    ['const path = `/users/${any()}`; ' + never('path'), TEXT],
    ['let path; path = `/users/${any()}`; ' + never('path'), TEXT],
    ['given(http.get(`/users/${any()}`).json()).willResolve(ada);', TEXT],
    ['willResolve(ada).given(http).get(`/users/${any()}`);', TEXT],
    ['then(page).should(never()).title = `Hello ${any()}`;', TEXT],
    ['const aLink = contains(`/users/${any()}`);', TEXT],
    ['expect(http.get).not.to.have.been.calledWith(`/users/${any()}`);', TEXT],
    ['expect(http.get).not.toHaveBeenCalledWith(`/users/${any()}`);', TEXT],
    ['expect(ada).not.to.conformTo({ name: `A${any()}` });', TEXT],
    [never('JSON.stringify({ ids: [any()] })'), 'any() is lost in JSON.stringify'],
    [
      never('anyNumber() + 1'),
      '+ takes anyNumber() for a plain value. Let one matcher stand for the whole argument',
    ],
    [never('anyNumber() > 5'), '> takes anyNumber()'],
    [never('-large'), '- takes large'],
    [never('anyBoolean() ? 1 : 2'), '?: takes anyBoolean()'],
    [never("!contains('a')"), 'Write not(…).'],
    [never('gt(1) && lt(5)'), '&& takes gt(1) for a plain value. Write and(…, …).'],
    ['const edge = eq(1) || eq(5);', 'Write or(…, …).'],
    ['expect(ada.id === anyNumber());', '=== takes anyNumber()'],
  ],
});

const NEVER = 'returns nothing, so it never holds';
const forgetful = (start, end = ')') => [
  `${start}(user) => { user.id > 1; }${end};`,
  'Return the verdict: (user) => user.id > 1.',
  { suggestion: `${start}(user) => { return user.id > 1; }${end};` },
];

testRule('require-predicate-result', {
  right: [
    'argThat((user) => user.id > 1);',
    'argThat((user) => { if (user) return user.id > 1; });',
    'argThat(() => { throw new Error("not compared"); });',
    'argThat(function* () {});',
    'argThat(isAdult);',
    'argThat();',
    'let check = () => {}; check = isAdult; argThat(check);',
    'function check() {} check = isAdult; argThat(check);',
    'assertArg((user) => { expect(user.id).to.equal(1); });',
    'iterableThat([1, 2]);',
    "import { compareBy } from 'givenly'; compareBy(Logger, () => {});",
    "query.where('id', () => { log(); });",
    "const users = mock(); then(users).should().where('id', () => {});",
  ],
  wrong: [
    forgetful('argThat('),
    forgetful('iterableThat('),
    forgetful("matcher('a late user', "),
    forgetful("matcherBuilder('a user')().withName('Ada').where('is late', "),
    forgetful("matcherBuilder('a user').extend({ late: (it) => it.where('is late', ", ') })'),
    forgetful('const isLate = ', '; argThat(isLate)'),
    ['function isLate(user) { if (!user) return; } argThat(isLate);', '(user) => …'],
    ['argThat((ids) => { for (const id of ids) check(() => { return id; }); return undefined; });', NEVER],
    ['argThat((user) => void user.id);', NEVER],
    ['argThat((user) => { expect(user.id).to.equal(1); });', 'write assertArg((value) => { … })'],
    ["matcher('Ada', (user) => { assert.equal(user.id, 1); });", NEVER],
    [
      "import { compareBy } from 'givenly'; compareBy(Money, (money) => { money.cents; });",
      'all such values are equal. Return the part: (money) => money.cents.',
      {
        suggestion:
          "import { compareBy } from 'givenly'; compareBy(Money, (money) => { return money.cents; });",
      },
    ],
    ["import { verificationMode } from 'givenly'; verificationMode('in pairs', () => {});", NEVER],
  ],
});
