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
