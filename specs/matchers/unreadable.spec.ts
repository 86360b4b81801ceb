import { expect, use } from 'chai';
import givenlyChai from 'givenly/chai';
import {
  atLeast,
  captor,
  compareBy,
  mockFn,
  never,
  not,
  objectContaining,
  restore,
  same,
  then,
} from 'givenly';
import { expectMisuse } from '../support/failures.js';

use(givenlyChai);

const url = 'https://shop.test/orders';
const post = (body, to = url) => new Request(to, { method: 'POST', body });
function formWith(text, field = 'photo') {
  const form = new FormData();
  form.set(field, new Blob([text]));
  return form;
}
function calledWith(...args) {
  const send = mockFn('send');
  send(...args);
  return send;
}
const expectDoubt = (check) => expectMisuse(check, 'INCONCLUSIVE', 'cannot be read at once');

describe('a check for no call, where content cannot be read at once', () => {
  for (const [title, [make, makeOther]] of Object.entries({
    'a request': [() => post('tea'), () => post('tea', 'https://shop.test/refunds')],
    'a request with a form': [() => post(formWith('tea')), () => post('tea')],
    'a response': [() => Response.json(1), () => Response.json(1, { status: 201 })],
    'a blob': [() => new Blob(['tea']), () => new Blob(['toast'])],
    'a file': [() => new File(['tea'], 'a.txt'), () => new File(['tea'], 'b.txt')],
    'a form with a file': [() => formWith('tea'), () => formWith('tea', 'scan')],
    'a request among other data': [
      () => ({ sent: [post('tea')], n: 1 }),
      () => ({ sent: [post('tea')], n: 2 }),
    ],
  })) {
    it(`is inconclusive for ${title}, unless something else differs`, () => {
      const send = calledWith(make(), 'first');

      expectDoubt(() => then(send).should(never())(make(), 'first'));
      then(send).should(never())(makeOther(), 'first');
      then(send).should(never())(make(), 'second');
    });
  }

  it('is inconclusive after the body was read, and inside a matcher', async () => {
    const request = post('tea');
    const send = calledWith({ request });
    await request.text();

    expectDoubt(() => then(send).should(never())(objectContaining({ request: post('tea') })));
  });

  it("is inconclusive in chai's words too", () => {
    const send = calledWith(post('tea'));

    expectDoubt(() => expect(send).not.to.have.been.calledWith(post('tea')));
    expectDoubt(() => expect(post('tea')).not.to.conformTo(post('tea')));
  });

  it('gives advice that works', async () => {
    const send = calledWith(post('tea'));
    const sent = captor();

    expect(() => then(send).should(never())(objectContaining({ method: 'POST', url }))).to.throw('got 1');
    then(send).should(never())(same(post('tea')));
    then(send).should(atLeast(0))(sent.capture());
    expect(await sent.value.text()).to.equal('tea');
  });

  it('still tells apart streams, a body from none, and what compareBy names', () => {
    then(calledWith(new ReadableStream())).should(never())(new ReadableStream());
    then(calledWith(new Response('tea'))).should(never())(new Response());
    then(calledWith(post('tea'))).should()(not(post('toast')));

    const [tea, pie] = [new Blob(['tea']), new Blob(['pie'])];
    const byName = compareBy(Blob, (blob) => (blob === tea ? 'tea' : 'pie'));
    then(calledWith(tea)).should(never())(pie);
    restore(byName);
  });
});
