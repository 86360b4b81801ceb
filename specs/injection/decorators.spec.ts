import { createRequire } from 'node:module';
import { expect } from 'chai';
import { any, Captor, given, InjectMocks, Mock, mockingDetails, openMocks, Spy, then } from 'givenly';
import ts from 'typescript';
import { expectMisuse } from '../support/failures.js';
import { ada, Cart, type Mailer, type Users } from '../../docs/shop.js';

class Inviter {
  constructor(
    readonly users: Users,
    readonly mailer: Mailer,
    readonly baseUrl: string,
    readonly retries = 3,
  ) {}
  invite(id: number) {
    this.mailer.send(this.users.find(id).name, this.link());
  }
  link() {
    return `${this.baseUrl}/join`;
  }
}

class Newsletter {
  users!: Users;
  footer = 'none';
  outbox: unknown[] = [];
  set mailer(mailer: Mailer) {
    this.outbox.push(mailer);
  }
  setCart(cart: Cart) {
    this.outbox.push(cart);
  }
}

class Collaborators {
  @Mock() users!: Users;
  @Mock({ name: 'outbox' }) mailer!: Mailer;
  baseUrl = 'https://a.test';
}

function runCompiled(source, options = {}) {
  const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.CommonJS, ...options };
  const exported = {};
  new Function('require', 'exports', ts.transpileModule(source, { compilerOptions }).outputText)(
    createRequire(import.meta.url),
    exported,
  );
  return exported;
}

describe('a decorated fixture', () => {
  it('is ready after new, with fresh doubles each time', () => {
    class Fixture extends Collaborators {
      @Captor() to!: Captor<string>;
      @Mock(Cart) cart!: Cart;
      @InjectMocks(Inviter, 'users', 'mailer', 'baseUrl') inviter!: Inviter;
    }
    const { users, mailer, to, cart, inviter } = new Fixture();
    given(users.find(1)).willReturn(ada);
    inviter.invite(1);
    then(mailer).should().send(to.capture(), 'https://a.test/join');
    expect([to.value, cart instanceof Cart]).to.deep.equal(['Ada', true]);
    expect([users, mailer].map((double) => mockingDetails(double).name)).to.deep.equal(['users', 'outbox']);
    then(new Fixture().mailer).shouldHaveNoInteractions();
  });

  it('spies on a subject that has mocks injected into it, however that is spelled', () => {
    class VipInviter extends Inviter {}
    class Fixture extends Collaborators {
      retries = 5;
      @Spy((it: Fixture) => new Inviter(it.users, it.mailer, '')) made!: Inviter;
      @Spy() initialised = new Inviter(this.users, this.mailer, '');
      @Spy() @InjectMocks(VipInviter, 'users', 'mailer', 'baseUrl', 'retries') outer!: Inviter;
    }
    const { users, mailer, made, initialised, outer } = new Fixture();
    given(users.find(any())).willReturn(ada);
    [made, initialised, outer].forEach((inviter, index) => {
      given(inviter.link()).willReturn(`link ${index}`);
      inviter.invite(1);
      then(mailer).should().send('Ada', `link ${index}`);
    });
    expect(outer.retries).to.equal(5);
  });

  it('fills properties and setters when no field is named', () => {
    class Fixture extends Collaborators {
      @Spy(() => new Cart()) cart!: Cart;
      footer = 'Bye';
      @InjectMocks(Newsletter) newsletter!: Newsletter;
    }
    const { users, mailer, cart, newsletter } = new Fixture();
    expect([newsletter.users, newsletter.footer, ...newsletter.outbox]).to.have.ordered.members([
      users,
      'Bye',
      mailer,
      cart,
    ]);
  });

  for (const [title, text, define] of [
    [
      'a new constructor parameter',
      'parameter 3 would be undefined',
      () =>
        class extends Collaborators {
          @InjectMocks(Inviter, 'users', 'mailer') subject;
        },
    ],
    [
      'a constructor with no names given',
      'parameter 1 would be undefined',
      () =>
        class extends Collaborators {
          @InjectMocks(Inviter) subject;
        },
    ],
    [
      'a removed parameter',
      "Nothing in Cart takes 'users'",
      () =>
        class extends Collaborators {
          @InjectMocks(Cart, 'users') subject;
        },
    ],
    [
      'a mock that no property takes',
      "takes 'audit'",
      () =>
        class extends Collaborators {
          @Mock() audit;
          @InjectMocks(Newsletter) subject;
        },
    ],
    [
      'a property left undefined',
      "left with 'users' undefined",
      () =>
        class {
          @InjectMocks(Newsletter) subject;
        },
    ],
    [
      'a misspelt name',
      "Did you mean 'mailer'?",
      () =>
        class extends Collaborators {
          @InjectMocks(Inviter, 'users', 'mailr', 'baseUrl') subject;
        },
    ],
    [
      'a field that comes later',
      "needs the field 'url'",
      () =>
        class extends Collaborators {
          @InjectMocks(Inviter, 'users', 'mailer', 'url') subject;
          url = '';
        },
    ],
    [
      'a field that is never set',
      "needs the field 'url'",
      () =>
        class extends Collaborators {
          url;
          @InjectMocks(Inviter, 'users', 'mailer', 'url') subject;
        },
    ],
    [
      'a spy on nothing',
      'nothing to spy on',
      () =>
        class {
          @Spy() cart;
        },
    ],
    [
      'a value that a mock would replace',
      'a value of its own',
      () =>
        class {
          @Mock() cart = new Cart();
        },
    ],
    [
      'a value that a spy would replace',
      'a value of its own',
      () =>
        class {
          @Spy(() => new Cart()) cart = new Cart();
        },
    ],
    [
      'forgotten brackets',
      '@Mock needs its brackets',
      () =>
        class {
          @Mock users;
        },
    ],
    [
      'a static field',
      'instance fields',
      () =>
        class {
          @Mock() static users;
        },
    ],
  ]) {
    it(`reports ${title}`, () => expectMisuse(() => new (define())(), 'INJECTION', text));
  }

  it('refuses bad arguments', () => {
    expectMisuse(() => Spy(new Cart()), 'BAD_ARGUMENT', '@Spy(() => new Cart())');
    expectMisuse(() => InjectMocks(Inviter, ['users']), 'BAD_ARGUMENT', "'users', 'mailer'");
  });

  const SOURCE = `
    import { InjectMocks, Mock, Spy } from 'givenly';
    class Greeter { constructor(readonly users: unknown) {} greet() {} }
    export class Fixture {
      @Mock('people') users!: object;
      @Spy() @InjectMocks(Greeter, 'users') greeter!: Greeter;
    }`;

  it("works as TypeScript's own compiler emits it", () => {
    const { users, greeter } = new (runCompiled(SOURCE).Fixture)();
    expect([
      greeter.users === users,
      mockingDetails(users).name,
      mockingDetails(greeter).isSpy,
    ]).to.deep.equal([true, 'people', true]);
  });

  describe('under experimentalDecorators', () => {
    const legacy = (fields, useDefineForClassFields = false) =>
      runCompiled(
        `import { Captor, InjectMocks, Mock, Spy } from 'givenly';
        class Greeter { constructor(readonly users: unknown, readonly word?: string) {} greet() {} }
        class Newsletter { users = undefined; }
        class Base { @Mock() users!: object; }
        export class Fixture extends Base { ${fields} }`,
        { experimentalDecorators: true, useDefineForClassFields },
      ).Fixture;
    const FIELDS = `
      word = 'Hello';
      @Spy() own = new Greeter(undefined);
      @Spy() @InjectMocks(Greeter, 'users', 'word') greeter!: Greeter;
      @Captor() to!: Captor<string>;`;

    for (const [title, make] of Object.entries({
      'is ready after new': () => new (legacy(FIELDS))(),
      'needs openMocks with useDefineForClassFields': () =>
        openMocks(openMocks(new (legacy(FIELDS, true))())),
    })) {
      it(title, () => {
        const { greeter, users, own, to } = make();
        expect([greeter.users, greeter.word, to.values]).to.deep.equal([users, 'Hello', []]);
        expect([users, own, greeter].map((double) => mockingDetails(double).name)).to.deep.equal([
          'users',
          'own',
          'greeter',
        ]);
        expect(make().users).not.to.equal(users);
      });
    }

    it('lets a later field use an earlier one, and fills properties', () => {
      const fixture = new (legacy('@InjectMocks(Newsletter) letter; copy = this.users;'))();
      expect([fixture.letter.users, fixture.copy]).to.have.ordered.members([fixture.users, fixture.users]);
    });

    it("takes Babel's descriptors", () => {
      const [prototype, field] = [{}, { initializer: null, enumerable: true }];
      const fixture = Object.create(prototype);
      const users = Spy()(prototype, 'cart', InjectMocks(Cart)(prototype, 'cart', field)).initializer.call(
        fixture,
      );
      expect(mockingDetails(users).isSpy).to.equal(true);
    });

    it('reports the same mistakes', () => {
      expectMisuse(() => legacy('@Mock mailer;'), 'INJECTION', 'needs its brackets');
      expectMisuse(() => legacy('@Mock() static mailer;'), 'INJECTION', 'instance fields');
      expectMisuse(() => new (legacy('@Mock() mailer = 1;'))(), 'INJECTION', 'a value of its own');
      const fixture = new (legacy('@Spy() cart;'))();
      for (const use of [() => fixture.cart, () => openMocks(fixture)])
        expectMisuse(use, 'INJECTION', 'nothing to spy on');
      expectMisuse(() => openMocks(Cart), 'BAD_ARGUMENT', 'openMocks(new Fixture())');
    });
  });
});
