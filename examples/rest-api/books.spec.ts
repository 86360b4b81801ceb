import { expect } from 'chai';
import {
  answer,
  anyNumber,
  contains,
  geq,
  given,
  matcherBuilder,
  mock,
  objectContaining,
  then,
} from 'givenly';
import request from 'supertest';
import { createApp, type Book, type BookService } from './books.js';

const aBook = matcherBuilder<Book>('a book');
const emma: Book = { id: 1, title: 'Emma', year: 1815 };

describe('the books controller', () => {
  const books = mock<BookService>('books');
  const api = request(createApp(books));

  it('GET lists the books since a year', async () => {
    given(books.list(1800)).willResolve([emma]);

    const { body } = await api.get('/books?since=1800').expect(200);

    expect(body).to.conformTo([aBook().withTitle('Emma').withYear(geq(1800))]);
  });

  it('GET answers 404 for an unknown book', async () => {
    given(books.find(9)).willResolve(undefined);

    const { body } = await api.get('/books/9').expect(404);

    expect(body).to.conformTo({ error: contains('9') });
  });

  it('POST creates a book', async () => {
    given(books.create(objectContaining({ title: 'Emma' }))).willResolve(emma);

    const { body } = await api
      .post('/books')
      .send({ title: 'Emma', year: 1815, id: 99 })
      .expect(201)
      .expect('Location', '/books/1');

    expect(body).to.conformTo({ id: anyNumber(), title: 'Emma', year: 1815 });
    then(books).should().create({ title: 'Emma', year: 1815 });
  });

  it('POST refuses a book with no title', async () => {
    await api.post('/books').send({ year: 1815 }).expect(400);

    then(books).shouldHaveNoInteractions();
  });

  it('PUT updates the book that the path names', async () => {
    given(books.update(aBook().withId(1))).willAnswer(answer(async (book: Book) => book));

    const { body } = await api.put('/books/1').send({ title: 'Persuasion', year: 1817 }).expect(200);

    expect(body).to.conformTo(aBook().withId(1).withTitle('Persuasion'));
  });

  it('DELETE answers 204, and 404 the second time', async () => {
    given(books.remove(1)).willResolve(true, false);

    await api.delete('/books/1').expect(204);
    await api.delete('/books/1').expect(404);

    expect(books.remove).to.have.been.calledTwice;
  });
});
