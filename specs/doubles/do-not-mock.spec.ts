import { expect } from 'chai';
import { doNotMock, mock, mockConstruction, spy, withSession } from 'givenly';
import { expectMisuse } from '../support/failures.js';

describe('doNotMock', () => {
  class Value {}
  class Money extends Value {
    add() {}
  }
  class Euros extends Money {}
  before(() => withSession(() => doNotMock(Money, 'use a real one')));

  it('refuses the class and its subclasses from then on, and gives the reason', () =>
    withSession(() => {
      for (const make of [
        () => mock(Money),
        () => mock(Euros),
        () => spy(new Euros()),
        () => mockConstruction({ Euros }, 'Euros'),
      ])
        expectMisuse(make, 'DO_NOT_MOCK', 'Money and its subclasses must not be mocked: use a real one');
    }));

  it('leaves a base class alone', () => expect(mock(Value)).to.be.instanceOf(Value));

  it('wants a class and a reason', () => {
    expectMisuse(() => doNotMock(new Value(), 'why'), 'BAD_ARGUMENT', 'a class');
    expectMisuse(() => doNotMock(Value), 'BAD_ARGUMENT', 'a reason');
  });
});
