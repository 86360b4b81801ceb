import { testRule } from './linting.js';

const given = `import { mailer } from './shop.js';
const users = mock();
const onSave = mockFn();
const db = mock({ defaultAnswer: RETURNS_DEEP_STUBS });`;

testRule('finish-stubbing', {
  given,
  right: [
    'given(users.find(1)).willReturn(ada).willThrow(NotFound);',
    'const store = given(mock().find(1)).willReturn(ada).getMock();',
    'when(users.find(1)).thenReturn(ada);',
    'willReturn(3).given(config).limit;',
    'willThrow(RangeError).given(config).limit = lt(0);',
    "lenient().doNothing().when(onSave)('draft');",
    'const stubbing = given(users.find(1)); for (const user of all) stubbing.willReturn(user);',
    'const answers = willReturn(ada); answers.willThrow(NotFound); answers.given(users).find(1);',
    'const finding = (id) => given(users.find(id)); finding(1).willReturn(ada);',
    'answerWithAda(given(users.find(1)));',
    '(isDown ? willThrow(Error) : willReturn(ada)).given(users).find(1);',
    'then(users).should();',
    // no-misplaced-call has the better advice.
    'doReturn(ada).when(users.find(1));',
  ],
  wrong: [
    ['given(users.find(1));', 'Add one: given(users.find(1)).willReturn(…).'],
    ['await lenient().when(users.find(1));', 'lenient().when(users.find(1)).thenReturn(…)'],
    ['const unused = given(users.find(1));', 'no answer'],
    ['isKnown && given(users.find(1));', 'no answer'],
    ['isKnown ? given(users.find(1)) : users.clear();', 'no answer'],
    ['ids.forEach((id) => given(users.find(id)));', 'no answer'],
    ['beforeEach(() => given(users.find(1)));', 'no answer'],
    ['return given(users.find(1));', 'no answer'],
    ['given(users.find(1)) as unknown;', 'no answer'],
    ['willReturn(ada).willThrow(NotFound);', 'willReturn(ada).willThrow(NotFound).given(mock).method(…)'],
    ['doNothing();', 'doNothing().when(mock).method(…)'],
    ['willReturn(ada).given(users);', 'willReturn(ada).given(users).method(…)'],
    ['willReturn(ada).given(makeUsers());', 'willReturn(ada).given(makeUsers()).method(…)'],
    ['given(cart.total())\n  .willCallRealMethod;', 'Write given(cart.total()).willCallRealMethod(…)'],
    ['willReturn(ada).given;', 'given is never called'],
    [
      `given(users.search('${'a'.repeat(100)}'));`,
      `given(users.search('${'a'.repeat(25)}…${'a'.repeat(27)}')).willReturn(…)`,
    ],
  ],
});

testRule('finish-verification', {
  given,
  right: [
    'then(users).should(times(2)).find(any());',
    'then(users).shouldHaveNoInteractions();',
    "then(config).shouldHaveRead('limit');",
    'then(player).should().volume = 3;',
    "then(db).should().table('orders').count();",
    'new (then(Cart).should())(1);',
    'then(onSave).should(times(2));',
    'verify(onSave);',
    'then(users.find).should(never());',
    'then(mailer).should(times(2));',
    'then(spy(send)).should();',
    'then(spy(new Proxy(send, {}))).should();',
    'then(injectMocks(Inviter).mocks[0]).should(times(2));',
    'let double = mock(); double = mockFn(); then(double).should();',
    'const wanted = then(users).should(); wanted.find(1);',
    'const order = inOrder(users); order.verify(users).find(1); order.verifyNoMoreInteractions();',
    'then(users).should(timeout(5)).find(1).catch(done);',
    'then(resolve, reject);',
    'then(users).should()[method](1);',
    'given(users.find(1));',
    'given(users.find(1)).willReturn;',
  ],
  wrong: [
    ['then(mailer);', 'then(mailer).should().method(…)'],
    ['then(users).should(times(2));', 'then(users).should(times(2)).method(…)'],
    ['await then(users).should(timeout(50));', 'Name the call'],
    ['verify(users);', 'verify(users).method(…)'],
    ['const order = inOrder(users); order.verify(users, calls(2));', 'Name the call'],
    ['const cart = spy(new Cart()); then(cart).should();', 'Name the call'],
    ['const door = spy({ ring() {} }); then(door).should();', 'Name the call'],
    ['then(mailer).should(never()).close;', 'Call it: then(mailer).should(never()).close(…)'],
    ["verify(db).table('orders').count;", 'Call it'],
    ['then(mailer).should;', 'Write then(mailer).should().method(…)'],
    ['then(mailer.send).should.have.been.called;', 'Write then(mailer.send).should().method(…)'],
    ['then(mailer).shouldHaveNoInteractions;', 'Write then(mailer).shouldHaveNoInteractions().'],
    ['then(config).shouldHaveRead;', 'Write then(config).shouldHaveRead(…).'],
    [
      'const order = inOrder(users); order.verifyNoMoreInteractions;',
      'Write order.verifyNoMoreInteractions().',
    ],
    ['withSession(() => { then(users).should(); });', 'Name the call'],
  ],
});

testRule('no-misplaced-call', {
  given,
  right: [
    'verify(users).find(1);',
    "verify(db.table('orders')).count();",
    'then(db.table(any())).should(times(2)).count();',
    "verify(db.handler('save'), times(2));",
    "verify(handlers.get('save'), times(2));",
    'verify(savedCallback());',
    'verify(mockFn(), never());',
    'verify(users.find, times(2));',
    "verify(users.events()).once('save', any());",
    "given(users.handler('save')).willReturn(onSave); then(users.handler('save')).should();",
    "willReturn(onSave).given(users).handler('save'); verify(users.handler('save'));",
    'willReturn(ada).given(makeUsers()).find(1);',
    'doNothing().when(users.events()).once();',
    "import { verify } from 'ts-mockito'; import { mock } from 'givenly'; verify(mock().find(1)).once();",
  ],
  wrong: [
    ['verify(users.find(1));', 'verify(users).find(1)', { fix: 'verify(users).find(1);' }],
    [
      'given(users.find(1)).willReturn(ada); verify(users.find(1), times(2));',
      'verify(users, times(2)).find(1)',
      { fix: 'given(users.find(1)).willReturn(ada); verify(users, times(2)).find(1);' },
    ],
    [
      'then(users.find(1)).should(never());',
      'never()).find(1)',
      { fix: 'then(users).should(never()).find(1);' },
    ],
    ["verify(onSave('draft'));", "verify(onSave)('draft')", { fix: "verify(onSave)('draft');" }],
    ['verify(mailer.send(any()));', 'verify(mailer).send(any())', { fix: 'verify(mailer).send(any());' }],
    [
      'verify(mailer.close()); then(mailer).shouldHaveNoMoreInteractions();',
      'verify(mailer).close()',
      { fix: 'verify(mailer).close(); then(mailer).shouldHaveNoMoreInteractions();' },
    ],
    [
      'const [store] = injectMocks(Inviter).mocks; inOrder(store).verify(store.find(1));',
      'verify(store).find(1)',
      { fix: 'const [store] = injectMocks(Inviter).mocks; inOrder(store).verify(store).find(1);' },
    ],
    [
      'doReturn(ada).when(users.find(1));',
      'when(users).find(1)',
      { fix: 'doReturn(ada).when(users).find(1);' },
    ],
    [
      'verify((users as Users).find<User>(1));',
      'verify(users as Users).find<User>(1)',
      { fix: 'verify(users as Users).find<User>(1);' },
    ],
    ['verify(users?.find(1));', 'Put the call after the mock'],
    ['verify((/* shared */ users).find(1));', 'Put the call after the mock'],
    ['verify(mailer.close()).once();', 'verify(mailer, times(1)).close()'],
    ['verify(users.find(1)).never();', 'verify(users, never()).find(1)'],
    ['verify(users.find(1)).atLeast(3);', 'verify(users, atLeast(3)).find(1)'],
  ],
});
