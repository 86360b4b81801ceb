import { expect } from 'chai';
import type { ChainableCommander, Redis } from 'ioredis';
import { given, mock, RETURNS_SELF, then } from 'givenly';
import { trial } from './trial.js';

const caching = (seconds: number) => async (redis: Redis, currency: string, load: () => string) => {
  const cached = await redis.get(`rate:${currency}`);
  if (cached !== null) return cached;
  const rate = load();
  await redis.set(`rate:${currency}`, rate, 'EX', seconds);
  return rate;
};

trial('ioredis: a cache', {
  right: caching(60),
  bugs: { 'gives milliseconds for seconds': [caching(60_000), 'argument 4: got 60000, wanted 60'] },
  async test(cachedRate) {
    const redis = mock<Redis>('redis');
    given(redis.get('rate:NOK')).willResolve(null);

    expect(await cachedRate(redis, 'NOK', () => '11.7')).to.equal('11.7');

    then(redis).should().set('rate:NOK', '11.7', 'EX', 60);
  },
});

const counting = (prefix: string) => async (redis: Redis, user: string) => {
  const results = await redis.multi().incr(`visits:${user}`).expire(`${prefix}:${user}`, 60).exec();
  return results?.[0][1];
};

trial('ioredis: a transaction', {
  right: counting('visits'),
  bugs: { 'lets another key expire': [counting('visit'), "got 'visit:ada', wanted 'visits:ada'"] },
  async test(countVisit) {
    const redis = mock<Redis>('redis');
    const batch = mock<ChainableCommander>({ name: 'batch', defaultAnswer: RETURNS_SELF });
    given(redis.multi()).willReturn(batch);
    given(batch.exec()).willResolve([[null, 3]]);

    expect(await countVisit(redis, 'ada')).to.equal(3);

    then(batch).should().expire('visits:ada', 60);
  },
});
