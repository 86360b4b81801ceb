import { testRule } from './linting.js';

const STUB = 'given(users.find(1)).willReturn(ada);';
const STUBBED = `const users = mock(); ${STUB}`;
const NEVER =
  'users is stubbed, but nothing can call it. Hand it to the code under test, as in new Subject(users)';

testRule('no-unused-mock', {
  right: [
    `${STUBBED} greet(users);`,
    `${STUBBED} new Inviter({ users });`,
    `${STUBBED} ids.map(users.find);`,
    `${STUBBED} expect(users.find(1)).to.equal(ada);`,
    `${STUBBED} expect(users.find).to.throw();`,
    `${STUBBED} expect(users.find(1)).to.have.been.called;`,
    `${STUBBED} given(db.users()).willReturn(users);`,
    `${STUBBED} willReturn(users).given(db).users();`,
    `${STUBBED} mockValue(app, 'users', users);`,
    `${STUBBED} return users;`,
    `const users = mock(); greet(given(users.find(1)).willReturn(ada).getMock());`,
    'const users = mock(); then(users).shouldHaveNoInteractions();',
    `const users = mock(Users, { useConstructor: [registry] }); ${STUB}`,
    `const users = mock({ stubbing: register }); ${STUB}`,
    `const users = spy(realUsers); ${STUB}`,
    `const users = mockStatic(Users); ${STUB}`,
    `const [users] = injectMocks(Inviter).mocks; ${STUB}`,
    `const first = mock(); greet(first); const users = first; ${STUB}`,
    `const parts = { users: mock() }; greet(parts); const { users } = parts; ${STUB}`,
    `let users; greet((users = mock())); ${STUB}`,
    `let users; app.users = users = mock(); ${STUB}`,
    `import { given, mock } from 'givenly'; export ${STUBBED}`,
    `import { given, mock } from 'givenly'; ${STUBBED} export { users };`,
  ],
  wrong: [
    [STUBBED, NEVER],
    [`${STUBBED} greet(new Users()); then(users).should(never()).save(any());`, NEVER],
    [
      `${STUBBED} verifyNoInteractions(mailer, users); reset(users); inOrder(users).verify(users).find(1);`,
      NEVER,
    ],
    [`${STUBBED} expect(users.save).not.to.have.been.called; expect(users).not.to.have.interactions;`, NEVER],
    [`let users: Users; beforeEach(() => { users = mock(Users, 'users'); }); ${STUB}`, NEVER],
    ['const users = mockFn(); lenient().doReturn(ada).when(users)(1);', NEVER],
    [
      'const users = mock({ defaultAnswer: RETURNS_SELF }); when(users.where(1).first()).thenReturn(ada);',
      NEVER,
    ],
  ],
});

const named = (code, fix) => [code, 'until it is named', { fix }];

testRule('require-mock-name', {
  right: [
    "const users = mock('store');",
    "const users = mock({ name: 'store' });",
    'const cart = mock(Cart);',
    'const users = mock(options);',
    'const users = mock({ ...options });',
    'const users = mock({ [key]: value });',
    'greet(mock());',
    'const { find } = mock();',
    'parts[key] = mock();',
    `const parts = { "it's": mock() };`,
    'const cart = spy(new Cart());',
  ],
  wrong: [
    ['const users = mock<Users>();', "mock<Users>('users')", { fix: "const users = mock<Users>('users');" }],
    named('const onSave = mockFn();', "const onSave = mockFn('onSave');"),
    named('users = mock() as Users;', "users = mock('users') as Users;"),
    named('this.users = mock({});', "this.users = mock({ name: 'users' });"),
    named('const parts = { users: mock() };', "const parts = { users: mock('users') };"),
    named('class Story { #users = mock(); }', "class Story { #users = mock('users'); }"),
    named('function setUp(users = mock()) {}', "function setUp(users = mock('users')) {}"),
    named(
      "const ada = mock({ values: { name: 'Ada' } });",
      "const ada = mock({ name: 'ada', values: { name: 'Ada' } });",
    ),
    named(
      'const users = mock({\n  stubOnly: true,\n});',
      "const users = mock({\n  name: 'users',\n  stubOnly: true,\n});",
    ),
    named(
      'import { mock } from "givenly"; const users = mock();',
      'import { mock } from "givenly"; const users = mock("users");',
    ),
  ],
});
