import { rewrites, sinonSuite, sinonTest } from './rewrites.js';

describe("moving sinon's checks and sandboxes", () => {
  const within = rewrites();
  const { moves, stays } = within(sinonTest);
  const suite = within(sinonSuite);

  describe('assertions', () => {
    moves('sinon.assert.calledWith(s);', 'then(s).should(atLeastOnce())(anyArgs());');
    moves('sinon.assert.calledWithExactly(s);', 'then(s).should(aCallOfLength(0))();');
    moves('sinon.assert.calledOnceWithExactly(s, 1);', 'then(s).should(aCallOfLength(1, s))(1);');
    moves('sinon.assert.calledWithExactly(s, ...ids);', 'then(s).should(atLeastOnce())(...ids);');
    moves('sinon.assert.calledTwice(s.withArgs(1));', 'then(s).should(times(2))(1, anyArgs());');
    stays('sinon.assert.calledWith(s, made, sinon.match.any);', 'wants the last argument to be present');
    stays('sinon.assert.calledWith(s, ...ids, sinon.match.any);', 'wants the last argument to be present');
    stays('sinon.assert.calledWith(s, await id, sinon.match.any);', 'wants the last argument to be present');
    stays('sinon.assert.alwaysCalledWith(s, sinon.match.any);', 'wants the last argument to be present');
    moves(
      'sinon.assert.neverCalledWithMatch(s, sinon.match.any);',
      'if (!s.getCalls().every((made) => !(made.args.length >= 1 && made.calledWithMatch(any()))))',
    );
    moves('sinon.assert.threw(s);', 'if (!s.threw()) throw new Error(');
    stays('sinon.assert.match(order, { id: 1 });', 'assert.match() has no counterpart');
    stays("sinon.assert.calledOnce(s, 'a message');", 'this form of assert.calledOnce()');
    stays('sinon.assert.callOrder(s, s);', 'this form of assert.callOrder()');
    stays('later(() => sinon.assert.threw(s));', 'this form of this assertion');
  });

  describe('matchers', () => {
    const becomes = (matcher, moved) => moves(`s.calledWith(${matcher});`, `s.calledWith(${moved});`);
    const isKept = (matcher) => becomes(matcher, matcher);

    becomes('[, sinon.match.string]', '[, anyString()]');
    becomes('{ ...order, id: sinon.match.number }', '{ ...order, id: anyNumber() }');
    becomes("sinon.match.has('id', 7)", "objectContaining({ 'id': 7 })");
    isKept('sinon.match.has(key)');
    isKept('sinon.match.symbol');
    isKept('sinon.match.in([1, 2])');
    isKept('sinon.match()');
    isKept("sinon.match(isPaid, 'is paid')");
    isKept('sinon.match(order)');
    isKept('sinon.match({ ...order })');
    moves('const { string } = sinon.match; s.calledWith(string);', 's.calledWith(string);');
  });

  describe('questions about calls', () => {
    moves('s.should.have.been.calledWith(sinon.match.string);', 'calledWith(anyString());');
    moves('chai.expect(s).to.have.been.calledWith(sinon.match.string);', 'calledWith(anyString());');
    moves(
      'assert(s.withArgs(1).calledTwice);',
      'assert(s.getCalls().filter((call) => call.calledWith(1)).length === 2);',
    );
    moves('use(s, order.callback, order.displayName); order.callCount = 0;', 'const s = mockFn();');
    moves('use(s.calledWithNew());', 'const s = mockFn(); use(s.calledWithNew());');
    moves('expect(s.withArgs(1)).to.have.been.called;', 'expect(s).to.have.been.calledWith(1);');
    moves('chai.expect(s.withArgs(1)).not.to.be.called;', 'chai.expect(s).not.to.be.calledWith(1);');
    stays('expect(s.withArgs(1)).to.have.been.calledOnce;', 'the result of withArgs() or onCall() is kept');
    stays('use(s.withArgs(sinon.match.any).called);', 'wants the last argument to be present');
    stays('use(s.displayName);', 'displayName has no counterpart');
    stays('use(s.calledBefore(other));', 'one side of calledBefore() cannot be traced');
    stays("sinon.stub(shop, 'find'); sinon.restoreObject(shop);", 'restoreObject() has no counterpart');
  });

  describe('calling back', () => {
    moves('s.callArg(1);', 'callBack(s, 1);');
    moves('s.yield();', "callBack(s, 'first');");
    stays('s.callArg(1, order);', 'this form of callArg()');
  });

  describe('a stub that takes the place of the one from a hook', () => {
    // A run of its own, since stubs that are left to others change how every file restores.
    const suite = rewrites()(sinonSuite);
    const STUB = "sinon.stub(shop, 'find')";
    const replacing = (test, after) =>
      `let first; const all = []; beforeEach(() => { first = ${STUB}; all.push(first); }); afterEach(() => { ${after} }); it('a', () => { first.restore(); ${test} });`;
    const EACH = 'all.forEach((one) => one.restore());';
    const MOVED = "mockMethod(shop, 'find'";

    suite.stays(replacing(`${STUB};`, 'first.restore();'), 'only a second restore()');
    suite.stays(replacing(`first = ${STUB}.returns(1);`, EACH), 'only a second restore()');
    suite.moves(replacing(`first = ${STUB}.returns(1);`, 'first.restore();'), MOVED);
    suite.moves(replacing(`first = ${STUB}; all.push(first);`, EACH), MOVED);
    suite.moves(replacing(`all.push(${STUB}.returns(1));`, EACH), MOVED);
    suite.moves(replacing(`const next = ${STUB}; next.restore();`, EACH), MOVED);
    suite.moves(replacing(`${STUB};`, 'shop.find.restore();'), MOVED);
    suite.moves(replacing(`${STUB};`, 'sinon.restore();'), MOVED);
    suite.moves(replacing("sinon.stub(shop, 'open');", EACH), MOVED);
  });

  describe('undoing', () => {
    moves('later(() => s?.reset());', 'later(() => (s && reset(s)));');
    stays('s.reset?.();', 'this form of ?.');
    const STUBBED = "const find = sinon.stub(shop, 'find');";
    moves(
      `${STUBBED} if (find && find.restore) find.restore();`,
      'if (find && mockingDetails(find).isMock) restore(find);',
    );
    moves(`${STUBBED} find?.restore && find.restore();`, 'mockingDetails(find).isMock && restore(find);');
    moves(`${STUBBED} use(!load().find.restore);`, 'use(!mockingDetails(load().find).isMock);');
    moves(
      `${STUBBED} use(typeof shop.find.restore === 'function');`,
      'use(mockingDetails(shop.find).isMock);',
    );
    stays(`${STUBBED} use(typeof load().find.restore);`, 'this form of restore');
    stays(`${STUBBED} const undo = find && find.restore;`, 'this form of restore');
    stays('if (s.restore) s.restore();', 'this form of restore');
    stays("const open = sinon.stub(shop, 'open').value(1); if (open.restore) use();", 'this form of restore');
    stays('sinon.stub(shop); load()[name].restore();', 'cannot be traced');
    stays('sinon.stub(shop); load()[name].returns(1);', 'cannot be traced');
  });

  describe('sandboxes', () => {
    moves('const box = sinon.createSandbox(); use(box.fake.returns(1)); box.reset();', 'use(box.add(mockFn(');
    stays(
      'const box = sinon.createSandbox(); use(box.stub()); box.resetBehavior();',
      'resetBehavior() has no counterpart',
    );
    within(sinonTest, 'spec.ts').stays(
      "let now: Parameters<sinon.SinonSandbox['useFakeTimers']>[0];",
      'sinon.SinonSandbox is still needed',
    );
    within(sinonTest, 'spec.ts').moves('let one: sinon.SinonStub | null = s;', 'let one: any = s;');
    within(sinonTest, 'spec.ts').moves('let one: sinon.SinonStub | Bell = s;', 'let one: any | Bell = s;');
    stays(
      "const box = sinon.createSandbox(); box.stub(shop, 'find'); register(box);",
      'the sandbox is shared with code that still needs it',
    );
    stays(
      "const box = sinon.createSandbox(); box.stub(shop, 'find'); use(box.stub()); register(box);",
      'the sandbox is shared with code that still needs it',
      "box.stub(shop, 'find'); use(mockFn());",
    );
    suite.moves(
      "let box; beforeEach(() => { box = sinon.createSandbox(); }); it('a', () => { box = sinon.createSandbox(); box.stub(shop, 'find'); }); afterEach(() => box.restore());",
      "Sandbox(); box.add(mockMethod(shop, 'find'",
    );
    suite.moves(
      "afterEach(sinon.reset); it('a', () => { sinon.useFakeTimers(); use(sinon.stub()); });",
      'afterEach(() => (mockSandbox.reset(), sinon.reset()));',
    );
  });
});

describe('a default sandbox that nothing is left in', () => {
  const { moves } = rewrites()(sinonTest);

  moves('use(s); sinon.restore(); done();', 'use(s); done();');
});
