import { DynamoDBClient } from '@aws-sdk/client-dynamodb';
import { DeleteObjectCommand, GetObjectCommand, PutObjectCommand, S3Client } from '@aws-sdk/client-s3';
import { DynamoDBDocumentClient, GetCommand, PutCommand } from '@aws-sdk/lib-dynamodb';
import { any, anyNumber, given, mock, mockMethod, never, partOf, then, willResolve } from 'givenly';
import { offline, trial } from './trial.js';

const publishing =
  ({ folder = 'public', deletes = false }) =>
  async (s3: S3Client, name: string) => {
    const draft = { Bucket: 'pages', Key: `drafts/${name}` };
    const { ContentType } = await s3.send(new GetObjectCommand(draft));
    await s3.send(new PutObjectCommand({ Bucket: 'pages', Key: `${folder}/${name}`, ContentType }));
    if (deletes) await s3.send(new DeleteObjectCommand(draft));
  };

trial('S3: publishing a page', {
  right: publishing({}),
  bugs: {
    'writes to another folder': [
      publishing({ folder: 'private' }),
      "argument 1: input.Key is 'private/home', wanted 'public/home'",
    ],
    'deletes the draft': [
      publishing({ deletes: true }),
      "s3.send(DeleteObjectCommand{ input: { Bucket: 'pages', Key: 'drafts/home' } })",
    ],
  },
  async test(publish) {
    const s3 = mock(S3Client, { name: 's3' });
    given(s3.send(any(GetObjectCommand))).willResolve(partOf({ ContentType: 'text/html' }));

    await publish(s3, 'home');

    then(s3)
      .should()
      .send(new PutObjectCommand({ Bucket: 'pages', Key: 'public/home', ContentType: 'text/html' }));
    then(s3)
      .should(never())
      .send(new DeleteObjectCommand({ Bucket: 'pages', Key: 'drafts/home' }));
  },
});

process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED = 'true';
const documents = DynamoDBDocumentClient.from(
  new DynamoDBClient({
    region: 'eu-north-1',
    credentials: { accessKeyId: 'dummy', secretAccessKey: 'dummy' },
    defaultsMode: 'standard',
    requestHandler: { handle: offline },
  }),
);

const restocking = (add: (stock: number, count: number) => number) => async (sku: string, count: number) => {
  const { Item } = await documents.send(new GetCommand({ TableName: 'stock', Key: { sku } }));
  const stock = add(Item?.stock ?? 0, count);
  await documents.send(new PutCommand({ TableName: 'stock', Item: { sku, stock, at: Date.now() } }));
};

trial("DynamoDB: restocking through the module's own client", {
  right: restocking((stock, count) => stock + count),
  bugs: { 'forgets the old stock': [restocking((_, count) => count), 'input.Item.stock is 5, wanted 7'] },
  async test(restock) {
    mockMethod(documents, 'send');
    willResolve({ $metadata: {}, Item: { sku: 'tea', stock: 2 } })
      .given(documents)
      .send(new GetCommand({ TableName: 'stock', Key: { sku: 'tea' } }));

    await restock('tea', 5);

    then(documents)
      .should()
      .send(new PutCommand({ TableName: 'stock', Item: { sku: 'tea', stock: 7, at: anyNumber() } }));
  },
});
