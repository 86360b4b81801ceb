// The domain of the manual's samples, each of which is compiled and run as a strict test.
import { mock } from 'givenly';

export interface User {
  id: number;
  name: string;
  email: string;
}

export interface Order {
  id: number;
  status: 'open' | 'paid';
  total: number;
  gift?: boolean;
  customer?: User;
}

export interface Users {
  find(id: number): User | undefined;
  load(id: number): Promise<User>;
  save(user: User): User;
}

export interface Mailer {
  send(to: string, subject?: string): void;
}

export interface Payments {
  charge(order: Order): Promise<{ approved: boolean }>;
  close(): void;
}

export interface Config {
  timeout: number;
}

export interface Database {
  user: { findMany(): Promise<User[]> };
  table(name: string): { count(): number };
}

export class NotFound extends Error {}

export class Checkout {
  constructor(private readonly payments: Payments) {}

  async place(order: Order): Promise<void> {
    await this.payments.charge(order);
    this.payments.close();
  }
}

export class Cart {
  #prices: number[];

  constructor(...prices: number[]) {
    this.#prices = prices;
  }

  total(): number {
    return this.#prices.reduce((sum, price) => sum + price, 0);
  }

  receipt(): string {
    return `Total: ${this.total()}`;
  }
}

export class Clock {
  static now(): number {
    return Date.now();
  }
}

export class Inviter {
  constructor(
    private readonly users: Users,
    private readonly mailer: Mailer,
    private readonly baseUrl: string,
  ) {}

  invite(id: number): void {
    const user = this.users.find(id);
    if (user) this.mailer.send(user.email, `Join us at ${this.baseUrl}`);
  }
}

export const ada: User = { id: 1, name: 'Ada', email: 'ada@example.com' };
export const bob: User = { id: 2, name: 'Bob', email: 'bob@example.com' };
export const order: Order = { id: 7, status: 'open', total: 250, gift: true, customer: ada };

export const users = mock<Users>('users');
export const mailer = mock<Mailer>('mailer');
export const payments = mock<Payments>('payments');
export const config = mock<Config>('config');
