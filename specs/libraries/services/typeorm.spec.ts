import { expect } from 'chai';
import { LessThan, MoreThan, type Repository, type SelectQueryBuilder } from 'typeorm';
import { any, given, mock, objectContaining, RETURNS_SELF, then } from 'givenly';
import { trial } from './trial.js';

class Invoice {
  id = 0;
  status = 'open';
  dueAt = new Date(0);
}

const flagging =
  ({ operator = LessThan<Date>, status = 'overdue' }) =>
  async (invoices: Repository<Invoice>) => {
    const late = await invoices.findBy({ status: 'open', dueAt: operator(new Date()) });
    for (const invoice of late ?? []) await invoices.save({ ...invoice, status });
  };

trial('TypeORM: flagging late invoices', {
  right: flagging({}),
  bugs: {
    'compares the wrong way': [flagging({ operator: MoreThan }), "is 'moreThan', wanted 'lessThan'"],
    'writes another status': [flagging({ status: 'paid' }), "status is 'paid', wanted 'overdue'"],
  },
  async test(flagOverdue) {
    const invoices = mock<Repository<Invoice>>('invoices');
    given(invoices.findBy({ status: 'open', dueAt: LessThan(any(Date)) })).willResolve([new Invoice()]);

    await flagOverdue(invoices);

    then(invoices)
      .should()
      .save(objectContaining({ status: 'overdue' }));
  },
});

const counting = (status: string) => (invoices: Repository<Invoice>) =>
  invoices.createQueryBuilder('invoice').where('invoice.status = :status', { status }).getCount();

trial('TypeORM: a query builder', {
  right: counting('open'),
  bugs: { 'counts the paid ones': [counting('paid'), "argument 2: status is 'paid', wanted 'open'"] },
  async test(countOpen) {
    const invoices = mock<Repository<Invoice>>('invoices');
    const query = mock<SelectQueryBuilder<Invoice>>({ name: 'query', defaultAnswer: RETURNS_SELF });
    given(invoices.createQueryBuilder('invoice')).willReturn(query);
    given(query.getCount()).willResolve(3);

    expect(await countOpen(invoices)).to.equal(3);

    then(query).should().where('invoice.status = :status', { status: 'open' });
  },
});
