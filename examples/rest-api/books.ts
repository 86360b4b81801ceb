import express, { type Express } from 'express';

export interface Book {
  id: number;
  title: string;
  year: number;
}

export interface BookService {
  list(since?: number): Promise<Book[]>;
  find(id: number): Promise<Book | undefined>;
  create(draft: Omit<Book, 'id'>): Promise<Book>;
  update(book: Book): Promise<Book | undefined>;
  remove(id: number): Promise<boolean>;
}

export function createApp(books: BookService): Express {
  const app = express().use(express.json());

  app.get('/books', async ({ query }, response) => {
    response.json(await books.list(query.since ? Number(query.since) : undefined));
  });

  app.get('/books/:id', async ({ params }, response) => {
    const book = await books.find(Number(params.id));
    response.status(book ? 200 : 404).json(book ?? { error: `No book ${params.id}` });
  });

  app.post('/books', async ({ body: { title, year } }, response) => {
    if (!title) return response.status(400).json({ error: 'A book needs a title' });
    const book = await books.create({ title, year });
    response.status(201).location(`/books/${book.id}`).json(book);
  });

  app.put('/books/:id', async ({ params, body: { title, year } }, response) => {
    const book = await books.update({ id: Number(params.id), title, year });
    response.status(book ? 200 : 404).json(book ?? { error: `No book ${params.id}` });
  });

  app.delete('/books/:id', async ({ params }, response) => {
    response.sendStatus((await books.remove(Number(params.id))) ? 204 : 404);
  });

  return app;
}
