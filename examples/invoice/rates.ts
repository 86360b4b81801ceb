export function rateOf(currency: string): number {
  throw new Error(`The rate of ${currency} comes from the bank, which no test should ask.`);
}
