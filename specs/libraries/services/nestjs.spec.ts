import 'reflect-metadata';
import { Inject, NotFoundException } from '@nestjs/common';
import { Test } from '@nestjs/testing';
import { expect } from 'chai';
import { given, mock, then } from 'givenly';
import { offline, trial } from './trial.js';

class UserStore {
  async find(_id: number): Promise<{ email: string } | undefined> {
    return offline();
  }
}
class Mailer {
  async send(_to: string, _subject: string): Promise<void> {
    offline();
  }
}

function welcoming(subject: string) {
  class Welcome {
    constructor(
      private readonly users: UserStore,
      private readonly mailer: Mailer,
    ) {}

    async greet(id: number) {
      const user = await this.users.find(id);
      if (!user) throw new NotFoundException();
      await this.mailer.send(user.email, subject);
      return user.email;
    }
  }
  // The specs are compiled without decorators on parameters.
  [UserStore, Mailer].forEach((token, index) => Inject(token)(Welcome, undefined, index));
  return Welcome;
}

trial('NestJS: a provider in a testing module', {
  right: welcoming('Welcome'),
  bugs: { 'sends another mail': [welcoming('Goodbye'), "argument 2: got 'Goodbye', wanted 'Welcome'"] },
  async test(Welcome) {
    const module = await Test.createTestingModule({ providers: [Welcome] })
      .useMocker((token) => (typeof token === 'function' ? mock(token) : undefined))
      .compile();
    given(module.get(UserStore).find(7)).willResolve({ email: 'ada@example.com' });

    expect(await module.get(Welcome).greet(7)).to.equal('ada@example.com');

    then(module.get(Mailer)).should().send('ada@example.com', 'Welcome');
  },
});
