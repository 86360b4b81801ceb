import { testRule } from './linting.js';

const SENT = 'then(mailer).should(timeout(50)).send(any())';
const inTest = (start, body) =>
  `import { any, then, timeout } from 'givenly'; it('sends', ${start} { ${body} });`;
/** The `|` is where the `await` belongs. */
const mended = (code, how = 'fix') => [
  code.replace('|', ''),
  'Write await ',
  { [how]: code.replace('|', 'await ') },
];

testRule('await-timed-verification', {
  given: 'const users = mock(); const onSave = mockFn();',
  right: [
    `await ${SENT};`,
    `return ${SENT};`,
    'verifyAll(() => { then(mailer).should().close(); });',
    `const sent = ${SENT}; signUp(); await sent;`,
    `await Promise.all(ids.map(() => ${SENT}));`,
    `await expect(${SENT}).rejects.toThrow();`,
    `${SENT}.then(done, done);`,
    'then(onSave).should(timeout(50)).then(done, done);',
    `void ${SENT}; signUp(); await pause(100);`,
    'then(mailer).should(times(2)).send(any());',
    'const timeout = () => times(1); then(mailer).should(timeout(50)).send(any());',
    'let mode = timeout(50); mode = times(1); then(mailer).should(mode).send(any());',
    `import { any, then, timeout } from 'givenly'; export const sent = ${SENT};`,
    `const sent = () => ${SENT}; await sent();`,
    `const watch = () => { const sent = ${SENT}; pending.push(sent); }; watch();`,
    'const retry = async () => { await retry(); }; retry();',
    'ids.forEach(async (id) => { await signUp(id); });',
    'Promise.all([signUp()]);',
    `await stream.forEach(() => ${SENT});`,
    // Other rules report these.
    'then(users).should(timeout(50));',
    'verify(users.find(1), timeout(50));',
  ],
  wrong: [
    [`${SENT};`, `Write await ${SENT}.`, { fix: `await ${SENT};` }],
    mended('|verify(mailer, afterDelay(50).never()).close();'),
    mended("|then(mailer).should(order, timeout(50).atLeast(2).description('twice')).close();"),
    mended('const order = inOrder(mailer); |order.verify(mailer, timeout(50)).close();'),
    mended("|then(config).shouldHaveRead('limit', timeout(50));"),
    mended(`|verifyAll(async () => { await ${SENT}; });`),
    mended(`|${SENT}; expect(to.values).to.deep.equal(addressesOf(ada));`),
    mended('|then(onSave).should(timeout(50));'),
    mended('const soon = timeout(50); |then(mailer).should(soon).close();'),
    mended(
      `for (const id of ids) { |${SENT}; } expect(to.value).to.exist; await verify(users, timeout(1)).find(1);`,
    ),
    mended(`const sent = () => ${SENT}; |sent();`),
    mended(`async function expectMail() { await ${SENT}; } |expectMail();`),
    mended(`|verifyAll(() => ${SENT});`),
    mended(`|Promise.all([${SENT}]);`),
    mended(`|Promise.all(ids.map(() => ${SENT}));`),
    mended('|then(mailer).should(isSlow ? timeout(500) : timeout(50)).close();'),
    [`void ${SENT};`, 'Nothing waits', { fix: `await ${SENT};` }],
    [inTest('() =>', `${SENT};`), 'Nothing waits', { fix: inTest('async () =>', `await ${SENT};`) }],
    [
      inTest('function ()', `${SENT};`),
      'Nothing waits',
      { fix: inTest('async function ()', `await ${SENT};`) },
    ],
    // The line below may be what sends, and an `await` above it would break a test that passes.
    mended(`|${SENT}; signUp(); await pause(100);`, 'suggestion'),
    mended(`|${SENT}; expect(await signUp()).to.equal('done');`, 'suggestion'),
    mended(`|${SENT}; assert.equal(signUp(), 'done');`, 'suggestion'),
    mended(`switch (kind) { case 'new': |${SENT}; signUp(); }`, 'suggestion'),
    mended(`beforeEach(async () => { |${SENT}; });`, 'suggestion'),
    mended(`if (isNew) { |${SENT}; } clock.tick(50);`, 'suggestion'),
    mended(`try { |${SENT}; } finally { queue.flush(); }`, 'suggestion'),
    mended(`for (const id of ids) { signUp(id); |${SENT}; }`, 'suggestion'),
    [inTest('(done) =>', `${SENT};`), 'Nothing waits'],
    [inTest('(): void =>', `${SENT};`), 'Nothing waits'],
    [`function expectMail() { ${SENT}; }`, 'Nothing waits'],
    [`ids.forEach(() => ${SENT});`, 'Await each in a for…of loop.'],
    [`ids.forEach(async () => { await ${SENT}; });`, 'forEach does not wait'],
    [`return lodash.forEach(ids, () => ${SENT});`, 'forEach does not wait'],
    [`ids.map(() => ${SENT});`, 'map does not wait'],
    [`const sent = ${SENT};`, 'Nothing waits'],
    [`import { any, then, timeout } from 'givenly'; ${SENT};`, 'Nothing waits'],
  ],
});
