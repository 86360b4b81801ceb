import type { Library } from './spellings.js';

export const typeorm: Library = {
  preamble: `import { In, Repository, type DataSource, type EntityManager, type SelectQueryBuilder } from 'typeorm';
    class Post { id = 1; views = 0; status: 'draft' | 'live' = 'draft'; }
    const [posts, source, manager, query] = [mock(Repository<Post>), mock<DataSource>(), mock<EntityManager>(), mock<SelectQueryBuilder<Post>>()];
    const post = new Post();`,
  calls: [
    {
      on: 'posts',
      method: 'save',
      args: ['post'],
      resolves: 'post',
      notWith: "'saved'",
      also: [
        'any()',
        'anyObject()',
        'any(Post)',
        "objectContaining({ id: 1, status: 'live' })",
        'objectContaining({ id: any() })',
        'argThat((saved) => saved.views > 0)',
        'captor<Post>().capture()',
        'partOf({ id: 1 })',
        'anyArgs()',
        'not(post)',
      ],
      never: ["'post'", "{ views: 'many' }", ''],
      neverRecorded: ["objectContaining({ views: 'many' })", 'objectContaining({ veiws: 1 })'],
    },
    {
      on: 'posts',
      method: 'save',
      args: ['[post]', '{ chunk: 5 }'],
      resolves: '[post]',
      also: ['anyArray()', 'arrayContaining([post])', '[objectContaining({ id: 1 })]'],
    },
    {
      on: 'posts',
      method: 'findOne',
      args: ["{ where: { status: 'live' } }"],
      resolves: 'null',
      notWith: '[post]',
      also: ['objectContaining({ where: { id: anyNumber() } })', '{ where: objectContaining({ id: 1 }) }'],
      never: ['{ wehre: {} }'],
    },
    {
      on: 'posts',
      method: 'find',
      args: ['{ where: { id: In([1]) }, take: 5 }'],
      resolves: '[partOf({ id: 1 })]',
      notWith: "[partOf({ id: 'one' })]",
    },
    {
      on: 'posts',
      method: 'update',
      args: ['1', '{ views: 2 }'],
      resolves: 'partOf({ affected: 1 })',
      also: ['anyNumber(), objectContaining({ views: gt(1) })'],
      never: ['any()'],
    },
    {
      on: 'posts',
      method: 'create',
      args: ['{ views: 2 }'],
      returns: 'post',
      ambiguous: [0],
      also: ['objectContaining({ views: 2 })'],
    },
    { on: 'manager', method: 'findOneBy', args: ['Post', '{ id: 1 }'], resolves: 'post' },
    { on: 'source', method: 'getRepository', args: ['Post'], returns: 'posts' },
    {
      on: 'source',
      method: 'transaction',
      args: ['async (inside) => inside.count(Post)'],
      resolves: '1',
      also: ['anyFunction()', "'SERIALIZABLE', anyFunction()"],
    },
    { on: 'query', method: 'where', args: ["'id = :id'", '{ id: 1 }'], returns: 'query' },
  ],
};

export const knex: Library = {
  preamble: `import type { Knex } from 'knex';
    interface Row { id: number; name: string }
    const [db, rows] = [mockFn<Knex>(), mock<Knex.QueryBuilder<Row, Row[]>>()];`,
  calls: [
    { on: 'db', method: '', args: ["'users'"], also: ['anyString()'], never: ['true'] },
    { on: 'db', method: 'raw', args: ["'select ?'", '[1]'], also: ['anyString(), anyArray()'] },
    {
      on: 'db',
      method: 'transaction',
      args: ["async (inside) => inside('users').count()"],
      also: ['anyFunction()'],
    },
    { on: 'db.migrate', method: 'latest', args: [], resolves: '[1, []]' },
    {
      on: 'rows',
      method: 'where',
      args: ['{ id: 1 }'],
      returns: 'rows',
      also: ["'id', anyNumber()", "'id', '>', gt(1)", 'objectContaining({ id: 1 })'],
    },
    {
      on: 'rows',
      method: 'insert',
      args: ["{ name: 'Ada' }"],
      also: ["objectContaining({ name: 'Ada' })", "any(), ['id']"],
      never: ['5'],
    },
    { on: 'rows', method: 'select', args: ["'id'", "'name'"] },
    { on: 'rows', method: 'first', args: [] },
  ],
};

export const mongoose: Library = {
  preamble: `import type { HydratedDocument, Model } from 'mongoose';
    interface Account { owner: string; balance: number }
    const [accounts, account] = [mock<Model<Account>>(), mock<HydratedDocument<Account>>()];`,
  calls: [
    {
      on: 'accounts',
      method: 'findOne',
      args: ["{ owner: 'ada' }"],
      resolves: 'account',
      also: ["objectContaining({ owner: 'ada' })", '{ owner: anyString() }'],
      never: ['5'],
    },
    { on: 'accounts', method: 'findById', args: ["'7'"], resolves: 'null', also: ['anyString()'] },
    { on: 'accounts', method: 'find', args: ['{ balance: { $gt: 0 } }'], resolves: '[account]' },
    {
      on: 'accounts',
      method: 'create',
      args: ["{ owner: 'ada', balance: 0 }"],
      resolves: 'account',
      ambiguous: [0],
      also: ["objectContaining({ owner: 'ada' })"],
    },
    {
      on: 'accounts',
      method: 'updateOne',
      args: ["{ owner: 'ada' }", '{ $inc: { balance: 5 } }'],
      resolves: 'partOf({ modifiedCount: 1 })',
    },
    {
      on: 'accounts',
      method: 'findOneAndUpdate',
      args: ["{ owner: 'ada' }", '{ balance: 5 }', '{ new: true }'],
      resolves: 'account',
      ambiguous: [2],
    },
    { on: 'account', method: 'save', args: [], resolves: 'account', never: ["'now'"] },
  ],
};
