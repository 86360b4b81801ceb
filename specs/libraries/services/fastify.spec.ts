import { expect } from 'chai';
import fastify, { type FastifyReply, type FastifyRequest } from 'fastify';
import { given, mock, partOf, RETURNS_SELF, then } from 'givenly';
import { trial } from './trial.js';

interface Orders {
  find(id: number): Promise<{ id: number; total: number } | undefined>;
}

const building = (idOf: (text: string) => number) => (orders: Orders) =>
  fastify().get<{ Params: { id: string } }>(
    '/orders/:id',
    async (request) => (await orders.find(idOf(request.params.id))) ?? {},
  );

trial('fastify: a route', {
  right: building(Number),
  bugs: { 'asks for another order': [building((text) => Number(text) + 1), 'got 8, wanted 7'] },
  async test(buildApp) {
    const orders = mock<Orders>('orders');
    given(orders.find(7)).willResolve({ id: 7, total: 250 });

    const response = await buildApp(orders).inject({ url: '/orders/7' });

    expect(response.json()).to.deep.equal({ id: 7, total: 250 });
  },
});

const guarding = (status: number) => async (request: FastifyRequest, reply: FastifyReply) => {
  if (!request.headers.authorization) await reply.code(status).send({ error: 'Sign in' });
};

trial('fastify: a hook', {
  right: guarding(401),
  bugs: { 'answers with another status': [guarding(403), 'got 403, wanted 401'] },
  async test(requireUser) {
    const reply = mock<FastifyReply>({ name: 'reply', defaultAnswer: RETURNS_SELF });

    await requireUser(partOf({ headers: {} }), reply);

    then(reply).should().code(401);
    then(reply).should().send({ error: 'Sign in' });
  },
});
