import { expect } from 'chai';
import { any, captor, given, mockMethod, objectContaining, then } from 'givenly';
import { offline, trial } from './trial.js';

const realFetch = globalThis.fetch;
const subscribing = (method: string) => async (email: string) => {
  if (fetch === realFetch) offline();
  const response = await fetch('https://news.example/readers', { method, body: JSON.stringify({ email }) });
  return response.json();
};

trial('fetch: subscribing a reader', {
  right: subscribing('POST'),
  bugs: { 'uses another method': [subscribing('PUT'), "argument 2: method is 'PUT', wanted 'POST'"] },
  async test(subscribe) {
    mockMethod(globalThis, 'fetch');
    given(fetch('https://news.example/readers', any())).willAnswer(async () => Response.json({ id: 7 }));

    expect(await subscribe('ada@example.com')).to.deep.equal({ id: 7 });

    then(fetch).should()(any(), objectContaining({ method: 'POST', body: '{"email":"ada@example.com"}' }));
  },
});

const reporting = (path: string) => async (event: string) => {
  if (fetch === realFetch) offline();
  await fetch(new Request(`https://stats.example/${path}`, { method: 'POST', body: event }));
};

trial('fetch: a request with a body', {
  right: reporting('events'),
  bugs: { 'posts elsewhere': [reporting('event'), "'https://stats.example/event'"] },
  async test(report) {
    const sent = captor<Request>();
    mockMethod(globalThis, 'fetch');

    await report('signed-up');

    then(fetch).should()(objectContaining<Request>({ url: 'https://stats.example/events' }));
    then(fetch).should()(sent.capture());
    expect(await sent.value.text()).to.equal('signed-up');
  },
});
