import { MOCK_FUNCTION, PRINTABLE } from '../../src/doubles/function-prototype.js';
import { defineProperties } from '../../src/language/intrinsics.js';
import { FOREIGN_WORDS } from './foreign-words.js';
import { JEST_INTERFACE } from './jest-mock.js';
import { SPY_INTERFACE } from './sinon-spy.js';

// Every mocked function can be judged by other libraries' assertions, with no plugin of ours.
defineProperties(MOCK_FUNCTION, { ...SPY_INTERFACE, ...JEST_INTERFACE });

// One step further up, where they take no name away from a deep stub: `db.orders.returns` stays a link.
defineProperties(PRINTABLE, FOREIGN_WORDS);
