import { rewrites, sinonSuite, sinonTest } from './rewrites.js';

const OUTRANKED = 'still wins over this one';
const COMBINED = 'sinon combines this behaviour with';
const ANOTHER_STUB = 'the result of withArgs() or onCall() is kept';

describe("moving sinon's stubbings", () => {
  const within = rewrites();
  const { moves, stays } = within(sinonTest);
  const suite = within(sinonSuite);
  const typed = within(sinonTest, 'spec.ts');

  describe('a callback and a result, which sinon keeps apart', () => {
    moves('s.returns(id).yields(1);', 'will(inTurn(yields(1), () => id))');
    moves('s.yields(1).resolves();', 'inTurn(yields(1), () => Promise.resolve())');
    moves('s.yields(1).returns();', 'inTurn(yields(1), () => undefined)');
    moves('s.yields(1).returns(-1);', 'inTurn(yields(1), () => -1)');
    stays('s.yields(1).returns(next());', `${COMBINED} yields()`);
  });

  describe('answers', () => {
    moves('use(sinon.fake.yields());', 'callsBackAt(-1)');
    stays('s.returns(1, 2);', 'this form of returns()');
    stays('s.throws(kind, "Sold out");', 'this form of throws()');
    stays('use(sinon.fake.throws(reason));', 'this form of fake.throws()');
    stays('use(s.returns);', 'this form of returns');
    stays('s?.returns(1);', 'this form of ?.');
    stays('use(sinon.stub().returnsPromise());', 'returnsPromise() has no counterpart');
    stays(
      'let one = sinon.stub().rings(2); one = sinon.stub(); one.returns(1);',
      'rings() has no counterpart',
    );
    stays(
      "sinon.addBehavior('rings', ring); sinon.stub(shop, 'find'); shop.find.rings(2);",
      'rings() has no counterpart',
    );
    moves('s.close = () => 1; s.close(); s.call(shop); s.toString();', 'const s = mockFn();');
    moves('await s.resolves(1);', 'await given(s(anyArgs())).willResolve(1);');
    moves('[s].forEach((each) => each.returns(1));', '(each) => given(each(anyArgs())).willReturn(1));');
    moves('later(() => s.returns(1));', 'later(() => (given(s(anyArgs())).willReturn(1), s));');
    stays('const get = () => s; use(get().returns(1));', 'this form of returns()');
  });

  describe('numbered calls', () => {
    moves(
      's.onCall(0).returns(1).onCall(1).returns(2);',
      'willReturn(1); given(s(argThat(() => s.callCount === 2), anyArgs())).willReturn(2);',
    );
    moves('const id = 7; s.withArgs(id).onCall(1).returns(1);', 'call.calledWith(id)).length === 2');
    moves(
      's.withArgs({ id: undefined }).onCall(0).returns(1);',
      'calledWith({ id: undefined })).length === 1',
    );
    stays('let id = 7; s.withArgs(id).onCall(0).returns(1);', 'this form of onCall()');
    stays('s.withArgs(next()).onCall(0).returns(1);', 'this form of onCall()');
    stays('s.withArgs(1).onCall(n).returns(1);', 'this form of onCall()');
    moves('for (let n = 0; n < 2; n++) s.onCall(n).returns(1);', 'argThat(() => s.callCount === n + 1)');
    moves('for (const n of [0, 1]) s.onCall(n).returns(1);', 'argThat(() => s.callCount === n + 1)');
    stays('for (var n = 0; n < 2; n++) s.onCall(n).returns(1);', 'this form of onCall()');
    stays('for (let n = 0; n < 2; n++) { s.onCall(n).returns(1); n += 1; }', 'this form of onCall()');
    stays('let n = 0; s.onCall(n).returns(1); [n] = [1];', 'this form of onCall()');
    stays('let n; for (n of [0, 1]) s.onCall(n).returns(1);', 'this form of onCall()');
    stays('s.onCall(n).returns(1);', 'this form of onCall()');
    stays('{ const n = 1; s.onCall(n).returns(1); } s.returns(2);', OUTRANKED);
    stays('const n = 0; s.onCall(n).yields(1); s.onCall(0).returns(1);', `${COMBINED} yields()`);
    stays('s.onCall().returns(1);', 'this form of onCall()');
    stays('s.onCall(0).withArgs(1).returns(1);', 'this form of withArgs()');
    stays('const ids = [1]; s.withArgs(...ids).onCall(0).returns(1);', 'this form of withArgs()');
    stays('use(s.onCall(0));', ANOTHER_STUB);
  });

  describe('which stubbing wins', () => {
    moves('s.withArgs(1, 2).returns(1); s.withArgs(3).returns(2);', 'given(s(3, anyArgs())).willReturn(2)');
    moves('s.returns(1); s.returnsArg(0);', 'will((call) => call.getArgument(0))');
    stays('s.callThrough(); s.returns(1);', `${COMBINED} callThrough()`);
    stays('s.withArgs(sinon.match.number).returns(1); s.withArgs(2).returns(2);', OUTRANKED);
    stays('s.withArgs(sinon.match.number).returns(1); s.returns(2);', OUTRANKED);
    moves(
      's.withArgs(1).returns(1); s.reset(); s.returns(2);',
      'reset(s); given(s(anyArgs())).willReturn(2)',
    );
    suite.stays(
      "const s = sinon.stub(); it('a', () => { s.withArgs(1).returns(1); }); it('b', () => { s.returns(2); });",
      OUTRANKED,
    );
    suite.stays(
      "const s = sinon.stub(); beforeEach(() => { s.returns(2); }); it('a', () => { s.withArgs(1).returns(1); });",
      OUTRANKED,
    );
    suite.moves(
      "const s = sinon.stub(); afterEach(() => s.reset()); it('a', () => { s.withArgs(1).returns(1); }); it('b', () => { s.returns(2); });",
      'given(s(anyArgs())).willReturn(2)',
    );
    suite.moves(
      "let s; beforeEach(() => { s = sinon.stub(); }); beforeEach(() => { s.withArgs(1).returns(1); }); beforeEach(() => s.returns(2)); it('a', () => use(s));",
      'given(s(argThat(() => !s.lastCall.calledWith(1)), anyArgs())).willReturn(2)',
    );
    suite.moves(
      "function make() { const s = sinon.stub(); s.returns(2); return s; } it('a', () => { const own = make(); own.withArgs(1).returns(1); });",
      'given(s(anyArgs())).willReturn(2)',
    );
    suite.stays(
      "const s = sinon.stub(); test('a', () => { s.withArgs(1).returns(1); }); test.afterEach(() => { s.returns(2); });",
      OUTRANKED,
    );
    suite.stays(
      "const s = sinon.stub(); describe('b', () => { before(() => { s.withArgs(1).returns(1); }); }); beforeEach(() => { s.returns(2); }); it('a', () => {});",
      OUTRANKED,
    );
  });

  describe('a stub that is made and stubbed in one expression', () => {
    moves(
      'shop.find = sinon.stub().returns(1);',
      'shop.find = mockFn(); given(shop.find(anyArgs())).willReturn(1);',
    );
    moves("shop['find'] = sinon.stub().returns(1);", "given(shop['find'](anyArgs())).willReturn(1);");
    moves(
      'shop.find ||= sinon.stub().returns(1);',
      '||= mockFn({ stubbing: (stub) => given(stub(anyArgs())).willReturn(1) })',
    );
    moves('const find = sinon.stub().returns(1), one = find();', 'willReturn(1) }), one = find();');
    moves(
      'use(sinon.stub().onCall(0).returns(1).onCall(1).returns(2));',
      'stub.callCount === 2), anyArgs())).willReturn(2); } }));',
    );
    stays('use(sinon.stub().returns(await load()));', 'this form of stub()');
    stays('use(sinon.stub().returns([stub, double, made]));', 'this form of stub()');
    stays('use(sinon.stub(...target));', 'this form of stub()');
    stays("sinon.stub(shop, 'find', () => 1);", 'this form of stub()');
    stays("use(sinon.stub().withArgs('*/*').returns(1));", ANOTHER_STUB);
    stays('const find = sinon.stub().withArgs(1).returns(1); find.withArgs(2).returns(2);', ANOTHER_STUB);
    stays(
      "const cart = sinon.createStubInstance(Cart); sinon.spy(cart, 'total');",
      'may already be a double',
    );
    stays("sinon.spy(process.env, 'PORT');", 'givenly does not change process.env');
    stays('const make = fast ? sinon.stub : other; use(make());', 'may be stub or some other function');
    moves(
      'use(sinon.spy(() => { return shop; }));',
      'mockFn({ defaultAnswer: answer(() => { return shop; }) })',
    );
    moves('use(sinon.spy(() => {}));', 'use(spy(() => {}));');
  });

  describe('stub instances', () => {
    moves('use(sinon.createStubInstance(Cart || Bag));', 'Object.create((Cart || Bag).prototype)');
    moves(
      "use(sinon.createStubInstance(Cart, { 'sub-total': 1 }));",
      "given(instance['sub-total'](anyArgs())).willReturn(1)",
    );
    stays('use(sinon.createStubInstance(Cart, answers));', 'this form of createStubInstance()');
    stays('use(sinon.createStubInstance(Cart, { ...answers }));', 'this form of createStubInstance()');
    stays(
      'use(sinon.createStubInstance(Cart, { total: free ? 0 : s }));',
      'this form of createStubInstance()',
    );
  });

  describe('replaced values', () => {
    moves("sinon.stub(shop, 'owner').value();", "mockValue(shop, 'owner', undefined)");
    moves(
      "const id = 7; sinon.stub(shop, 'owner').get(() => { return { id: id }; });",
      "mockValue(shop, 'owner', { id: id })",
    );
    stays("let id = 7; sinon.stub(shop, 'owner').get(() => id);", 'the getter computes its value');
    stays("sinon.stub(shop, 'owner').get(getOwner);", 'the getter computes its value');
    stays("sinon.stub(shop, 'owner').get(() => 1).set(() => {});", 'this form of get()');
    stays("use(sinon.replace(shop, 'find', () => 1));", 'this form of replace()');
  });

  describe('types', () => {
    typed.moves("sinon.stub(shop, 'find').returns(id => id);", 'willReturn((id: any) => id)');
    typed.moves(
      "sinon.stub(shop, 'find').returns((id: number, page = 1, ...more) => id);",
      'willReturn((id: number, page = 1, ...more: any[]) => id)',
    );
    typed.moves(
      'const make = (): sinon.SinonStub => sinon.stub(); use(make());',
      'const make = (): any => mockFn<any>();',
    );
    typed.moves(
      'const rig: { find: sinon.SinonStub } = { find: sinon.stub() };',
      'const rig: { find: any } =',
    );
    typed.moves('const all: sinon.SinonStub[] = [sinon.stub()];', 'const all: any[] = [mockFn<any>()];');
    typed.moves('let find: sinon.SinonStub;', 'let find: any;');
    typed.moves(
      'const find: any = sinon.stub(); sinon.assert.calledOn(find, shop);',
      'if (!find.calledOn(shop))',
    );
  });
});
