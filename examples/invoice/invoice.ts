import { writeFileSync } from 'node:fs';
import { rateOf } from './rates.js';

export function bill(euros: number, currency: string): number {
  return euros * rateOf(currency);
}

export function fileInvoice(euros: number, currency: string): void {
  writeFileSync(`invoice-${Date.now()}.txt`, `${bill(euros, currency)} ${currency}`);
}
