// The domain of the manual's samples, each of which is compiled and run as a strict test, and of the specs.
import { mock } from 'givenly';

export interface User {
  id: number;
  name: string;
  email?: string;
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
  search(name: string, limit?: number): User[];
}

export interface Mailer {
  send(to: string, subject?: string): void;
  close(): void;
}

export interface Payments {
  charge(order: Order): Promise<{ approved: boolean }>;
  close(): void;
}

export interface Config {
  timeout: number;
  region: string;
}

export class NotFound extends Error {}

export class Cart {
  #prices: number[];
  owner = 'nobody';
  describe = () => `${this.size} items`;

  constructor(...prices: number[]) {
    this.#prices = prices;
  }
  add(price: number): this {
    this.#prices.push(price);
    this.recalculate();
    return this;
  }
  recalculate(): void {}
  total(): number {
    return this.#prices.reduce((sum, price) => sum + price, 0);
  }
  receipt(): string {
    return `Total: ${this.total()}`;
  }
  async checkOut(): Promise<number> {
    return this.total();
  }
  get size(): number {
    return this.#prices.length;
  }
}

export class Player {
  #volume = 1;
  get volume(): number {
    return this.#volume;
  }
  set volume(value: number) {
    this.#volume = value;
  }
  play(): void {}
}

export const ada: User = { id: 1, name: 'Ada' };
export const bob: User = { id: 2, name: 'Bob' };

/** Code under test: this file is not a spec and stubs nothing. */
export function greet(users: Users, id: number): string {
  return `Hello, ${users.find(id)?.name ?? 'stranger'}`;
}

export function greetOrApologise(users: Users, id: number): string {
  try {
    return greet(users, id);
  } catch {
    return 'Sorry';
  }
}

export function findAll(users: Users, ids: number[]): unknown[] {
  return ids.map(users.find);
}

export interface Database {
  user: { findMany(): Promise<User[]> };
  table(name: string): { count(): number };
}

export class Checkout {
  constructor(private readonly payments: Payments) {}

  async place(order: Order): Promise<void> {
    await this.payments.charge(order);
    this.payments.close();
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
    if (user) this.mailer.send(user.name, `Join us at ${this.baseUrl}`);
  }
}

export const order: Order = { id: 7, status: 'open', total: 250, gift: true, customer: ada };
export const users = mock<Users>('users');
export const mailer = mock<Mailer>('mailer');
export const payments = mock<Payments>('payments');
export const config = mock<Config>('config');
