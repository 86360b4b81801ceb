import { Captor, InjectMocks, injectMocks, Mock, Spy } from 'givenly';
import { Cart, Checkout, Inviter } from '../../docs/shop.js';
import { catalogue } from '../support/catalogue.js';

class Meter {
  constructor(rate) {
    this.perHour = rate * 60;
  }
}
class Greeter {
  constructor({ greeting }) {
    this.text = `${greeting}!`;
  }
}
class Copier {
  constructor(dependencies) {
    Object.assign(this, dependencies);
  }
}
class Newsletter {
  mailer = undefined;
  users = undefined;
}
const create = (Fixture) => new Fixture();

describe('the whole message about injection', () =>
  catalogue(import.meta.url, {
    'a mock that is used as a number': () => injectMocks(Meter),
    'a dependency that is used as text': () => injectMocks(Greeter),
    'dependencies that are copied': () => injectMocks(Copier),
    'a name where there are several parameters': () => injectMocks(Inviter, { baseUrl: 'shop' }),
    'names beside a position': () => injectMocks(Greeter, { 0: {}, greeting: 'Hello', tone: 'warm' }),
    'a position that no constructor has': () => injectMocks(Inviter, { 256: 'shop' }),
    'a name that starts like a position': () => injectMocks(Inviter, { '2nd': 'shop' }),
    'a decorator on a static field': () =>
      class {
        @Mock() static users;
      },
    'a decorator with no brackets': () =>
      class {
        @Captor to;
      },
    'a field with a value of its own': () =>
      create(
        class {
          @Mock() users = {};
        },
      ),
    'a spied field with a value of its own': () =>
      create(
        class {
          @Spy(() => new Cart()) cart = {};
        },
      ),
    'nothing to spy on': () =>
      create(
        class {
          @Spy() cart;
        },
      ),
    'a misspelt field': () =>
      create(
        class {
          @Mock() payments;
          @InjectMocks(Checkout, 'paymnets') checkout;
        },
      ),
    'a field that is not set': () =>
      create(
        class {
          payments;
          @InjectMocks(Checkout, 'payments') checkout;
        },
      ),
    'too few names': () =>
      create(
        class {
          @Mock() users;
          @InjectMocks(Inviter, 'users') inviter;
        },
      ),
    'fields that nothing takes': () =>
      create(
        class {
          @Mock() clock;
          @Spy(() => new Cart()) cart;
          @InjectMocks(Newsletter) newsletter;
        },
      ),
    'properties that stay undefined': () =>
      create(
        class {
          @InjectMocks(Newsletter) newsletter;
        },
      ),
  }));
