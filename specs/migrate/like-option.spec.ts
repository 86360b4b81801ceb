import { expect } from 'chai';
import { any, MisuseError, mock, never, verify, VerificationError, when } from 'givenly';

abstract class Till {
  isOpen = true;
  round = (amount: number) => Math.round(amount);
  abstract tax(): number;

  async ring(_amount: number, _note?: string) {
    return this.tax();
  }
}

describe("a mock that is like ts-mockito's", () => {
  const aTill = () => mock(Till, { like: 'ts-mockito' });

  it('gives null for calls and fields until they are stubbed', () => {
    const till = aTill();
    expect([till.isOpen, till.ring(1), till.tax(), till.round(1)]).to.deep.equal([null, null, null, null]);
    when(till.isOpen).thenReturn(true);
    when(till.tax()).thenReturn(5);
    expect([till.isOpen, till.tax()]).to.deep.equal([true, 5]);
  });

  it('tells a missing argument from undefined', () => {
    const till = aTill();
    void till.ring(1);
    verify(till, never()).ring(1, any());
    expect(() => verify(till).ring(1, undefined)).to.throw(VerificationError);
  });

  it('knows no other library', () => {
    expect(() => mock(Till, { like: 'sinon' as never })).to.throw(MisuseError, "'ts-mockito'");
  });
});
