import type { Library } from './spellings.js';

export const axios: Library = {
  preamble: `import type { AxiosInstance } from 'axios';
    const http = mock<AxiosInstance>();`,
  calls: [
    {
      on: 'http',
      method: 'get',
      args: ["'/ping'", '{ timeout: 5 }'],
      resolves: 'partOf({ status: 200, data: { up: true } })',
      also: [
        'anyString(), anyArgs()',
        "'/ping', anyObject()",
        "'/ping', objectContaining({ params: { page: gt(1) } })",
        "'/ping', argThat((config) => config?.timeout === 5)",
      ],
      never: ['5', "'/ping', { timeuot: 5, baseURL: '' }"],
      neverRecorded: ["'/ping', objectContaining({ timeout: 'soon' })"],
    },
    {
      on: 'http',
      method: 'post',
      args: ["'/orders'", '{ total: 5 }'],
      resolves: 'partOf({ status: 201 })',
      also: [
        "'/orders', objectContaining({ total: 5 }), any()",
        "'/orders', argThat((order) => order.total > 0)",
      ],
    },
    {
      on: 'http',
      method: 'get<{ up: boolean }>',
      args: ["'/ping'"],
      resolves: 'partOf({ data: { up: true } })',
    },
    {
      on: 'http',
      method: '',
      args: ["{ url: '/ping' }"],
      resolves: 'partOf({ status: 200 })',
      also: ["'/ping', any()", "objectContaining({ method: 'GET' })"],
      never: ['5'],
    },
    {
      on: 'http.interceptors.request',
      method: 'use',
      args: ['(config) => config'],
      returns: '1',
      also: ['anyFunction(), anyFunction()'],
    },
  ],
};

export const fetch: Library = {
  preamble: `const [fetched, response] = [mockFn<typeof fetch>(), mock<Response>()];`,
  calls: [
    {
      on: 'fetched',
      method: '',
      args: ["'https://shop.example'", "{ method: 'POST' }"],
      resolves: "new Response('{}')",
      notWith: "partOf({ status: 'ok' })",
      also: [
        "any(URL), objectContaining({ headers: objectContaining({ accept: 'text/plain' }) })",
        'any(Request)',
        "contains('shop'), anyObject()",
      ],
      never: ['5', "'/', { mehtod: 'POST' }"],
    },
    {
      on: 'globalThis',
      method: 'fetch',
      args: ["'https://shop.example'"],
      resolves: 'partOf({ ok: true, json: async () => [] })',
    },
    { on: 'response', method: 'json', args: [], resolves: '{ id: 1 }' },
  ],
};

export const express: Library = {
  preamble: `import type { Express, NextFunction, Request, Response } from 'express';
    const [app, req, res, next] = [mock<Express>(), mock<Request>(), mock<Response>(), mockFn<NextFunction>()];`,
  calls: [
    { on: 'res', method: 'status', args: ['404'], returns: 'res', notWith: '404', never: ["'404'"] },
    {
      on: 'res',
      method: 'json',
      args: ["{ error: 'gone' }"],
      returns: 'res',
      also: ['objectContaining({ error: anyString() })'],
    },
    {
      on: 'res',
      method: 'cookie',
      args: ["'id'", "'7'", '{ httpOnly: true }'],
      returns: 'res',
      also: ["'id', any(), objectContaining({ sameSite: anyString() })"],
    },
    { on: 'res', method: 'redirect', args: ['302', "'/login'"], also: ["contains('login')"] },
    { on: 'req', method: 'get', args: ["'accept'"], returns: "'text/html'", ambiguous: [0] },
    { on: 'next', method: '', args: ['new Error()'], also: ['', 'any(Error)', "'route'"] },
    {
      on: 'app',
      method: 'get',
      args: ["'/users/:id'", '(request, response) => { response.send(request.params.id); }'],
      also: ["'/users', anyFunction(), anyFunction()"],
    },
    { on: 'app', method: 'use', args: ["'/api'", '() => {}'], also: ['anyFunction()'] },
    {
      on: 'app',
      method: 'listen',
      args: ['3000', '() => {}'],
      returns: 'partOf({ listening: true })',
      also: ['anyNumber(), anyFunction()'],
    },
  ],
};

export const fastify: Library = {
  preamble: `import type { FastifyInstance, FastifyReply } from 'fastify';
    const [app, reply] = [mock<FastifyInstance>(), mock<FastifyReply>()];`,
  calls: [
    {
      on: 'reply',
      method: 'code',
      args: ['201'],
      returns: 'reply',
      also: ['gt(199)', 'anyNumber()'],
      never: ["'201'"],
    },
    {
      on: 'reply',
      method: 'send',
      args: ['{ id: 1 }'],
      returns: 'reply',
      also: ['objectContaining({ id: 1 })', ''],
    },
    { on: 'reply', method: 'header', args: ["'location'", "'/orders/1'"], returns: 'reply' },
    {
      on: 'app',
      method: 'get',
      args: ["'/ping'", 'async (request) => request.url'],
      also: ["'/ping', anyFunction()", "'/ping', anyObject(), anyFunction()"],
      never: ['5, anyFunction()'],
    },
    {
      on: 'app',
      method: 'addHook',
      args: ["'onClose'", 'async () => {}'],
      keepsResult: true,
      also: ["'onRequest', anyFunction()"],
    },
    {
      on: 'app',
      method: 'register',
      args: ['async () => {}', "{ prefix: '/api' }"],
      also: ['anyFunction()'],
    },
    {
      on: 'app',
      method: 'listen',
      args: ['{ port: 3000 }'],
      resolves: "'http://shop.example'",
      ambiguous: [0],
      also: ['objectContaining({ port: 3000 })'],
    },
  ],
};

export const rxjs: Library = {
  preamble: `import { map, of, Subject, type Observable, type Observer } from 'rxjs';
    const [prices, observer, source] = [mock(Subject<number>), mock<Observer<number>>(), mock<Observable<number>>()];`,
  calls: [
    { on: 'prices', method: 'next', args: ['5'], also: ['gt(1)'], never: ["'5'"] },
    { on: 'observer', method: 'error', args: ['new Error()'], also: ['any(Error)'] },
    {
      on: 'source',
      method: 'subscribe',
      args: ['(price) => price.toFixed()'],
      returns: 'partOf({ closed: false })',
      also: ['anyFunction()', 'objectContaining({ next: anyFunction() })'],
      never: ['5'],
    },
    { on: 'source', method: 'pipe', args: ['map((price) => price.toFixed())'], returns: "of('5')" },
    { on: 'prices', method: 'asObservable', args: [], returns: 'of(5)', notWith: "of('5')" },
  ],
};

export const pino: Library = {
  preamble: `import type { Logger } from 'pino';
    const log = mock<Logger>();`,
  calls: [
    { on: 'log', method: 'info', args: ["'started'"], also: ["contains('start')", 'anyString(), anyArgs()'] },
    {
      on: 'log',
      method: 'error',
      args: ['{ err: new Error() }', "'failed'"],
      also: [
        'objectContaining({ err: any(Error) }), anyString()',
        "any(Error), contains('fail')",
        'anyObject(), anyArgs()',
        '{ err: any() }, any()',
      ],
    },
    {
      on: 'log',
      method: 'warn',
      args: ["'took %d ms'", '5'],
      key: 0,
      keepsResult: true,
      also: ["'took %d ms', gt(1)"],
    },
    {
      on: 'log',
      method: 'child',
      args: ["{ module: 'cart' }"],
      returns: 'log',
      also: ["objectContaining({ module: 'cart' })"],
      never: ["'cart'"],
    },
  ],
};

export const nest: Library = {
  preamble: `import type { ExecutionContext, LoggerService } from '@nestjs/common';
    import { ModuleRef, Reflector } from '@nestjs/core';
    class Carts { count = 0; }
    const [reflector, modules, context, logger] = [mock(Reflector), mock(ModuleRef), mock<ExecutionContext>(), mock<LoggerService>()];`,
  calls: [
    {
      on: 'reflector',
      method: 'get',
      args: ["'roles'", 'Carts'],
      returns: "['admin']",
      also: ['anyString(), any()'],
    },
    {
      on: 'reflector',
      method: 'getAllAndOverride',
      args: ["'roles'", '[Carts]'],
      returns: "['admin']",
      also: ["'roles', anyArray()"],
    },
    {
      on: 'modules',
      method: 'get',
      args: ['Carts', '{ strict: false }'],
      returns: 'new Carts()',
      ambiguous: [1],
      never: ['5'],
    },
    { on: 'modules', method: 'resolve', args: ['Carts'], resolves: 'new Carts()' },
    {
      on: 'context',
      method: 'switchToHttp',
      args: [],
      returns: 'partOf({})',
      notWith: "partOf({ getRequest: 'cart' })",
    },
    { on: 'logger', method: 'error', args: ["'failed'", "'stack'"], also: ["contains('fail'), anyArgs()"] },
  ],
};
