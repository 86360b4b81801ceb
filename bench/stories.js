// One test of a checkout, in each library's own idiom. `id` differs from test to test.

export const SHOP = `
export class Users { async find(id) {} async findAll() {} async save(user) {} async remove(id) {} }
export class Payments { async charge(order) {} async refund(order) {} close() {} }
export class Mailer { async send(mail) {} async flush() {} close() {} }
export class Checkout {
  constructor(users, payments, mailer) { Object.assign(this, { users, payments, mailer }); }
  async place(id, lines) {
    const user = await this.users.find(id);
    const { approved } = await this.payments.charge({ id, customer: { name: user.name }, lines });
    const sent = await this.mailer.send({ to: { name: user.name, email: user.email }, receipt: { id, approved } });
    return approved && sent;
  }
}`;

const USER = "{ name: 'Ada', email: 'ada@example.com' }";
const LINES = "[{ sku: 'tea', count: 2 }, { sku: 'pot', count: 1 }]";
const order = (id) => `{ id: ${id}, customer: { name: 'Ada' }, lines: ${LINES} }`;
const mail = (id) => `{ to: ${USER}, receipt: { id: ${id}, approved: true } }`;
const place = (id, parts = 'users, payments, mailer') =>
  `assert.equal(await new Checkout(${parts}).place(${id}, ${LINES}), true);`;

/** These have no mock of a class and no stubbing by argument: each method gets a function, and any call its answer. */
const functionMocks = (fn, runner) => ({
  runner,
  test: (id) => `
    const users = { find: ${fn}(), findAll: ${fn}(), save: ${fn}(), remove: ${fn}() };
    const payments = { charge: ${fn}(), refund: ${fn}(), close: ${fn}() };
    const mailer = { send: ${fn}(), flush: ${fn}(), close: ${fn}() };
    users.find.mockResolvedValue(${USER});
    payments.charge.mockResolvedValue({ approved: true });
    mailer.send.mockResolvedValue(true);
    ${place(id)}
    expect(payments.charge).toHaveBeenCalledWith(${order(id)});
    expect(mailer.send).toHaveBeenCalledWith(${mail(id)});`,
});

export const STORIES = {
  'hand-written fake': {
    head: `const fake = (key, result) => ({ calls: [], async [key](argument) { this.calls.push(argument); return result; } });`,
    test: (id) => `
    const users = fake('find', ${USER});
    const payments = fake('charge', { approved: true });
    const mailer = fake('send', true);
    ${place(id)}
    assert.deepEqual(payments.calls, [${order(id)}]);
    assert.deepEqual(mailer.calls, [${mail(id)}]);`,
  },
  givenly: {
    hasHook: true,
    head: "import { any, given, mock, then } from 'givenly';",
    test: (id) => `
    const users = mock(Users), payments = mock(Payments), mailer = mock(Mailer);
    given(users.find(${id})).willResolve(${USER});
    given(payments.charge(any())).willResolve({ approved: true });
    given(mailer.send(any())).willResolve(true);
    ${place(id)}
    then(payments).should().charge(${order(id)});
    then(mailer).should().send(${mail(id)});`,
  },
  'ts-mockito': {
    head: "import { anything, deepEqual, instance, mock, verify, when } from 'ts-mockito';",
    test: (id) => `
    const users = mock(Users), payments = mock(Payments), mailer = mock(Mailer);
    when(users.find(${id})).thenResolve(${USER});
    when(payments.charge(anything())).thenResolve({ approved: true });
    when(mailer.send(anything())).thenResolve(true);
    ${place(id, 'instance(users), instance(payments), instance(mailer)')}
    verify(payments.charge(deepEqual(${order(id)}))).once();
    verify(mailer.send(deepEqual(${mail(id)}))).once();`,
  },
  sinon: {
    head: "import sinon from 'sinon';",
    hooks: 'afterEach(() => sinon.restore());',
    test: (id) => `
    const users = sinon.createStubInstance(Users), payments = sinon.createStubInstance(Payments);
    const mailer = sinon.createStubInstance(Mailer);
    users.find.withArgs(${id}).resolves(${USER});
    payments.charge.resolves({ approved: true });
    mailer.send.resolves(true);
    ${place(id)}
    sinon.assert.calledOnceWithExactly(payments.charge, ${order(id)});
    sinon.assert.calledOnceWithExactly(mailer.send, ${mail(id)});`,
  },
  'jest.fn': functionMocks('jest.fn', 'Jest'),
  'vi.fn': functionMocks('vi.fn', 'Vitest'),
};
