export interface Account {
  email: string;
  token: string;
}

export abstract class Accounts {
  abstract exists(email: string): Promise<boolean>;
  abstract add(account: Account): Promise<void>;
}

export interface Mailer {
  send(to: string, text: string): Promise<void>;
}

export class Tokens {
  next(): string {
    return crypto.randomUUID();
  }
}

export class SignUp {
  constructor(
    private readonly accounts: Accounts,
    private readonly mailer: Mailer,
    private readonly tokens: Tokens,
    private readonly baseUrl: string,
  ) {}

  async register(email: string): Promise<boolean> {
    if (await this.accounts.exists(email)) return false;
    const token = this.tokens.next();
    await this.accounts.add({ email, token });
    await this.mailer.send(email, `Confirm at ${this.baseUrl}/confirm/${token}`);
    return true;
  }
}
