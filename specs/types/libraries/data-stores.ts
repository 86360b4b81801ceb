import type { Library } from './spellings.js';

export const pg: Library = {
  preamble: `import type { Pool, PoolClient } from 'pg';
    const [pool, client] = [mock<Pool>(), mock<PoolClient>()];`,
  calls: [
    {
      on: 'pool',
      method: 'query',
      args: ["'select $1'", '[1]'],
      resolves: 'partOf({ rows: [{ id: 1 }] })',
      notWith: "'rows'",
      ambiguous: [0],
      also: [
        'anyString(), any()',
        "contains('select'), anyArray()",
        "'select $1', [gt(0)]",
        'anyString(), arrayContaining([1])',
        'anyString(), anyArgs()',
        'anyString(), captor<number[]>().capture()',
        'anyString(), argThat((values) => values.length > 0)',
      ],
      never: ['42', "'select $1', 'one'", '', "'select $1', [1], any(), any()"],
    },
    {
      on: 'client',
      method: 'query',
      args: ["{ text: 'select $1', values: [1] }"],
      resolves: 'partOf({ rowCount: 1 })',
      also: ["objectContaining({ text: contains('select') })", "argThat((sql) => sql === 'BEGIN')"],
      never: ["{ txet: 'select 1' }"],
    },
    {
      on: 'pool',
      method: 'query<{ id: number }>',
      args: ["'select 1'"],
      resolves: 'partOf({ rows: [{ id: 1 }] })',
    },
    {
      on: 'pool',
      method: 'query',
      args: ["'select $1'", '[1]', '(error, result) => error ?? result.rows'],
      also: ['anyString(), any(), anyFunction()'],
    },
    { on: 'pool', method: 'connect', args: [], resolves: 'client', notWith: 'pool' },
    {
      on: 'pool',
      method: 'on',
      args: ["'error'", '(error) => error.message'],
      key: 0,
      returns: 'pool',
      also: ["'connect', anyFunction()"],
      never: ["'eror', anyFunction()"],
    },
    { on: 'client', method: 'release', args: ['true'], also: ['any(Error)'], never: ["'now'"] },
  ],
};

export const ioredis: Library = {
  preamble: `import type { Redis, ChainableCommander } from 'ioredis';
    const [redis, batch] = [mock<Redis>(), mock<ChainableCommander>()];`,
  calls: [
    {
      on: 'redis',
      method: 'set',
      args: ["'cart'", "'{}'"],
      resolves: "'OK'",
      notWith: '1',
      also: ['anyString(), anyString()', 'any(), any()'],
      never: ["'cart'", "'cart', {}"],
    },
    {
      on: 'redis',
      method: 'set',
      args: ["'cart'", "'{}'", "'EX'", '60'],
      resolves: "'OK'",
      also: ["any(), any(), 'PX', gt(0)", "any(), any(), oneOf('EX'), anyNumber()"],
      never: ["'cart', '{}', 'XE', 60"],
    },
    { on: 'redis', method: 'set', args: ["'lock'", '1', "'PX'", '500', "'NX'"], resolves: 'null' },
    { on: 'redis', method: 'get', args: ["'cart'"], resolves: 'null', notWith: '1', never: ['1'] },
    {
      on: 'redis',
      method: 'del',
      args: ["'cart'", "'lock'"],
      resolves: '2',
      also: ["['cart']", 'anyArray()', 'anyString()'],
      never: ['true'],
    },
    {
      on: 'redis',
      method: 'hset',
      args: ["'cart'", '{ tea: 2 }'],
      resolves: '1',
      also: ["'cart', objectContaining({ tea: 2 })", "'cart', 'tea', anyNumber()"],
    },
    {
      on: 'redis',
      method: 'zadd',
      args: ["'scores'", "'NX'", '1', "'ada'"],
      resolves: '1',
      ambiguous: [1, 2],
    },
    { on: 'redis', method: 'multi', args: [], returns: 'batch' },
    {
      on: 'redis',
      method: 'on',
      args: ["'message'", '(channel, message) => channel + message'],
      returns: 'redis',
    },
  ],
};

export const aws: Library = {
  preamble: `import { GetObjectCommand, PutObjectCommand, S3Client } from '@aws-sdk/client-s3';
    import { DynamoDBDocument, DynamoDBDocumentClient, GetCommand, PutCommand } from '@aws-sdk/lib-dynamodb';
    const [s3, table, document] = [mock(S3Client), mock(DynamoDBDocumentClient), mock(DynamoDBDocument)];`,
  calls: [
    {
      on: 's3',
      method: 'send',
      args: ["new PutObjectCommand({ Bucket: 'photos', Key: 'a' })"],
      resolves: "{ ETag: 'e', $metadata: {} }",
      notWith: "'done'",
      also: [
        'any(PutObjectCommand)',
        'any(PutObjectCommand), any()',
        'any(PutObjectCommand), anyArgs()',
        'captor<PutObjectCommand>().capture()',
        "new PutObjectCommand({ Bucket: 'photos', Key: anyString(), Body: any() })",
        "objectContaining({ input: objectContaining({ Key: 'a' }) })",
        "argThat((command: PutObjectCommand) => command.input.Key === 'a')",
      ],
      never: ["'PutObject'", 'any(Date)', "{ Bucket: 'photos' }", 'any(PutObjectCommand), 5'],
    },
    {
      on: 's3',
      method: 'send',
      args: ["new GetObjectCommand({ Bucket: 'photos', Key: 'a' })", '{ requestTimeout: 5 }'],
      resolves: "partOf({ Body: { transformToString: async () => 'text' } })",
      also: [
        'any(GetObjectCommand), objectContaining({ requestTimeout: gt(0) })',
        'any(GetObjectCommand), anyObject()',
      ],
    },
    {
      on: 'table',
      method: 'send',
      args: ["new GetCommand({ TableName: 'carts', Key: { id: 1 } })"],
      resolves: 'partOf({ Item: { id: 1 } })',
      also: ['any(GetCommand)'],
      never: ["'carts'"],
    },
    {
      on: 'table',
      method: 'send',
      args: ["new PutCommand({ TableName: 'carts', Item: { id: 1 } })"],
      resolves: '{ $metadata: {} }',
    },
    {
      on: 'document',
      method: 'get',
      args: ["{ TableName: 'carts', Key: { id: 1 } }"],
      resolves: 'partOf({ Item: { id: 1 } })',
      also: ["objectContaining({ TableName: 'carts' }), any()"],
      never: ['objectContaining({ TableName: 1 })'],
    },
  ],
};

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
