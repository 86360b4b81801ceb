import type { NextFunction, Request, Response } from 'express';
import { mock, mockFn, partOf, RETURNS_SELF, then } from 'givenly';
import { trial } from './trial.js';

const showing =
  ({ status = 404, goesOn = false }) =>
  (req: Request<{ id: string }>, res: Response, next: NextFunction) => {
    res.status(status).json({ error: `No order ${req.params.id}` });
    if (goesOn) next();
  };

trial('express: a handler', {
  right: showing({}),
  bugs: {
    'answers with another status': [showing({ status: 200 }), 'res.status(404)'],
    'goes on after it has answered': [showing({ goesOn: true }), '1. next()'],
  },
  async test(showOrder) {
    const res = mock<Response>({ name: 'res', defaultAnswer: RETURNS_SELF });
    const next = mockFn<NextFunction>('next');

    showOrder(partOf({ params: { id: '7' } }), res, next);

    then(res.status(404)).should().json({ error: 'No order 7' });
    then(next).shouldHaveNoInteractions();
  },
});
