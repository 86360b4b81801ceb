import { writeFileSync } from 'node:fs';
import { expect } from 'chai';
import { given, mockImport, mockMethod, then } from 'givenly';
import { bill, fileInvoice } from './invoice.js';
import { rateOf } from './rates.js';

describe('an invoice', () => {
  it('is billed at the rate of the day', () => {
    mockImport(rateOf);
    given(rateOf('NOK')).willReturn(12);

    expect(bill(5, 'NOK')).to.equal(60);
    then(rateOf).should()('NOK');
  });

  it('is filed under the time at which it was made', () => {
    mockImport(rateOf);
    mockImport(writeFileSync);
    mockMethod(Date, 'now');
    given(rateOf('NOK')).willReturn(12);
    given(Date.now()).willReturn(1000);

    fileInvoice(5, 'NOK');

    then(writeFileSync).should()('invoice-1000.txt', '60 NOK');
  });

  it('asks the bank once the mock is gone', () => {
    expect(() => bill(5, 'NOK')).to.throw('comes from the bank');
  });
});
