import { expect } from 'chai';
import { given, mockFn, partOf } from 'givenly';
import { expectMisuse } from '../support/failures.js';

describe('partOf', () => {
  it('gives that very value, with nothing added', async () => {
    const [post, created] = [mockFn<(url: string) => Promise<Response>>(), { status: 201 }];
    given(post('/orders')).willResolve(partOf(created));
    expect(await post('/orders')).to.equal(created);
    expect(Reflect.ownKeys(created)).to.deep.equal(['status']);
  });

  it('wants one value', () => {
    expectMisuse(() => partOf(), 'BAD_ARGUMENT', 'partOf<Response>({ status: 201 })');
    expectMisuse(() => partOf({ status: 201 }, { ok: true }), 'BAD_ARGUMENT', 'one value');
  });
});
