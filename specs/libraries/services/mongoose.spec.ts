import mongoose from 'mongoose';
import { given, mock, mockMethod, then } from 'givenly';
import { trial } from './trial.js';

const Account = new mongoose.Mongoose().model(
  'Account',
  new mongoose.Schema(
    { owner: String, balance: { type: Number, required: true } },
    { autoCreate: false, autoIndex: false, bufferCommands: false },
  ),
);

interface Statements {
  send(account: InstanceType<typeof Account>): void;
}

const depositing =
  ({ sign = 1, saves = true }) =>
  async (statements: Statements, owner: string, amount: number) => {
    const account = await Account.findOne({ owner });
    if (!account) return;
    account.balance += sign * amount;
    if (saves) await account.save();
    statements.send(account);
  };

trial('mongoose: a deposit', {
  right: depositing({}),
  bugs: {
    'takes the money out': [depositing({ sign: -1 }), 'argument 1: balance is 60, wanted 140'],
    'does not save': [depositing({ saves: false }), 'save: wanted 1'],
  },
  async test(deposit) {
    const statements = mock<Statements>('statements');
    const account = new Account({ owner: 'ada', balance: 100 });
    mockMethod(Account, 'findOne');
    mockMethod(account, 'save');
    given(Account.findOne({ owner: 'ada' })).willResolve(account);

    await deposit(statements, 'ada', 40);

    then(account).should().save();
    then(statements)
      .should()
      .send(new Account({ _id: account._id, owner: 'ada', balance: 140 }));
  },
});
