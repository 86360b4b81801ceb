import { expect, use } from 'chai';
import {
  any,
  given,
  mockFn,
  never,
  RETURNS_DEEP_STUBS,
  then,
  times,
  willResolve,
  withSession,
} from 'givenly';
import givenlyChai from 'givenly/chai';
import { expectFailure } from '../support/failures.js';

use(givenlyChai);

describe('a function mock with deep stubs', () => {
  let knex;
  beforeEach(() => void (knex = mockFn({ name: 'knex', defaultAnswer: RETURNS_DEEP_STUBS })));

  it('has members too', () =>
    withSession(async () => {
      given(knex('users').where(any()).first()).willResolve('Ada');
      willResolve(3).given(knex).migrate.latest();
      expect([await knex('users').where({ id: 1 }).first(), await knex.migrate.latest()]).to.deep.equal([
        'Ada',
        3,
      ]);
      then(knex).should()('users');
      then(knex).should().migrate.latest();
      expectFailure(
        () => then(knex.migrate).should(never()).latest(),
        'NEVER_WANTED',
        'knex.migrate.latest()',
      );
    }));

  it("counts its own calls apart from its members', though all are interactions", () => {
    knex.raw('select 1');
    expect(knex).not.to.have.been.called;
    expectFailure(() => then(knex).shouldHaveNoInteractions(), 'UNWANTED_INTERACTIONS');
    knex('users');
    expect(knex).to.have.been.calledOnce;
    withSession(() => void then(knex).should(times(1)));
  });

  it('is still a function to call, apply, bind and new', () => {
    [knex.call('db', 'users'), knex.apply(null, ['users']), knex.bind(5)('users'), new knex('users')];
    then(knex).should(times(4)).call(null, 'users');
    expect([knex.name, String(knex)]).to.deep.equal(['knex', '[Mock knex]']);
  });
});
