export interface Order {
  id: number;
  email: string;
  skus: string[];
  total: number;
  gift: boolean;
}

export interface Stock {
  reserve(sku: string): Promise<boolean>;
  release(sku: string): Promise<void>;
}

export interface Payments {
  charge(order: Order): Promise<{ approved: boolean }>;
}

export interface Mail {
  to: string;
  subject: string;
}

export interface Mailer {
  send(mail: Mail): Promise<void>;
}

export class GatewayTimeout extends Error {}

export class Checkout {
  constructor(
    private readonly stock: Stock,
    private readonly payments: Payments,
    private readonly mailer: Mailer,
  ) {}

  async place(order: Order): Promise<'placed' | 'sold out' | 'declined'> {
    const reserved: string[] = [];
    for (const sku of order.skus) {
      if (!(await this.stock.reserve(sku))) return this.giveUp(reserved, 'sold out');
      reserved.push(sku);
    }
    if (!(await this.charge(order))) return this.giveUp(reserved, 'declined');
    // The customer does not wait for the mail.
    setTimeout(() => void this.mailer.send({ to: order.email, subject: `Order ${order.id} is on its way` }));
    return 'placed';
  }

  private async charge(order: Order): Promise<boolean> {
    try {
      return (await this.payments.charge(order)).approved;
    } catch (error) {
      if (!(error instanceof GatewayTimeout)) throw error;
      return (await this.payments.charge(order)).approved;
    }
  }

  private async giveUp<T>(reserved: string[], reason: T): Promise<T> {
    for (const sku of reserved) await this.stock.release(sku);
    return reason;
  }
}
