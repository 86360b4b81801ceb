import { expect } from 'chai';
import type { Knex } from 'knex';
import { given, mockFn, RETURNS_DEEP_STUBS, then } from 'givenly';
import { trial } from './trial.js';

const renaming =
  ({ table = 'users', column = 'name' }) =>
  async (knex: Knex, id: number, name: string) => {
    const user = await knex('users').where({ id }).first();
    await knex(table)
      .where({ id })
      .update({ [column]: name });
    await knex.destroy();
    return user.name;
  };

trial('knex: renaming a user', {
  right: renaming({}),
  bugs: {
    'writes another column': [renaming({ column: 'nick' }), "name is missing, wanted 'Ada L.'"],
    'writes to another table': [renaming({ table: 'user' }), "knex('users')"],
  },
  async test(rename) {
    const knex = mockFn<Knex>({ name: 'knex', defaultAnswer: RETURNS_DEEP_STUBS });
    given(knex('users').where({ id: 7 }).first()).willResolve({ id: 7, name: 'Ada' });

    expect(await rename(knex, 7, 'Ada L.')).to.equal('Ada');

    then(knex('users').where({ id: 7 }))
      .should()
      .update({ name: 'Ada L.' });
    then(knex).should().destroy();
  },
});
