import { expect } from 'chai';
import type { Pool, PoolClient } from 'pg';
import { contains, given, inOrder, mock, partOf, then, willReject, willResolve } from 'givenly';
import { trial } from './trial.js';

const closing = (status: string) => async (pool: Pool, id: number) => {
  const { rows } = await pool.query<{ balance: number }>('select balance from accounts where id = $1', [id]);
  await pool.query('update accounts set status = $1 where id = $2', [status, id]);
  return rows[0].balance;
};

trial('pg: closing an account', {
  right: closing('closed'),
  bugs: { 'writes another status': [closing('open'), "argument 2: [0] is 'open', wanted 'closed'"] },
  async test(closeAccount) {
    const pool = mock<Pool>('pool');
    given(pool.query(contains('select'), [7])).willResolve(partOf({ rows: [{ balance: 40 }] }));

    expect(await closeAccount(pool, 7)).to.equal(40);

    then(pool).should().query(contains('update accounts'), ['closed', 7]);
  },
});

const archiving = (ending: string) => async (pool: Pool) => {
  const client = await pool.connect();
  try {
    await client.query('begin');
    await client.query('delete from orders where shipped');
    await client.query('commit');
  } catch {
    await client.query(ending);
  } finally {
    client.release();
  }
};

trial('pg: a transaction that fails', {
  right: archiving('rollback'),
  bugs: { 'commits all the same': [archiving('commit'), "argument 1: got 'commit', wanted 'rollback'"] },
  async test(archiveOrders) {
    const pool = mock<Pool>('pool');
    const client = mock<PoolClient>({ name: 'client', strictness: 'lenient' });
    willResolve(client).given(pool).connect();
    willReject(new Error('deadlock')).given(client).query(contains('delete'));

    await archiveOrders(pool);

    const order = inOrder(client);
    then(client).should(order).query('rollback');
    then(client).should(order).release();
  },
});
