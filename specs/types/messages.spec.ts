import { mkdirSync, writeFileSync } from 'node:fs';
import { expect } from 'chai';
import { node, ROOT } from '../support/processes.js';

const STARTS = ['then(shop).should()', 'then(shop).should(timeout(5))', 'willThrow(Error).given(shop)'];

/** A call, the argument that is wrong in it, and what the compiler must say there. */
const CALLS = [
  ["load('1')", "'1'", "'string' is not assignable to parameter of type 'number'"],
  ['rename(1, false)', 'false', "is not assignable to parameter of type 'string"],
  ["fetch('1')", "'1'", "'string' is not assignable to parameter of type 'number[]'"],
  ['get(42)', '42', "'number' is not assignable to parameter of type 'string'"],
  ["emit('logon', 1)", "'logon'", "is not assignable to parameter of type 'keyof Events'"],
  ['find(anyString())', 'anyString', "'string' is not assignable to parameter of type 'number'"],
  ["save(objectContaining({ id: 1, nmae: 'Ada' }))", 'nmae', "'nmae' does not exist"],
];

describe("the compiler's message for a wrong argument", () => {
  it('points at that argument, and says what was wanted', () => {
    const cases = STARTS.flatMap((start) =>
      CALLS.map(([call, wrong, said]) => ({ line: `${start}.${call};`, wrong, said })),
    );
    const cwd = `${ROOT}.tmp/wrong-arguments`;
    mkdirSync(cwd, { recursive: true });
    writeFileSync(
      `${cwd}/tsconfig.json`,
      JSON.stringify({
        compilerOptions: { strict: true, noEmit: true, skipLibCheck: true, module: 'nodenext', types: [] },
      }),
    );
    writeFileSync(
      `${cwd}/wrong.ts`,
      `${cases.map(({ line }) => line).join('\n')}
      import { anyString, objectContaining, then, timeout, willThrow } from 'givenly';
      declare const shop: import('../../specs/types/fixtures/domain.js').Shop;`,
    );

    const { output } = node([`${ROOT}node_modules/typescript-latest/bin/tsc`, '--pretty', 'false'], { cwd });

    const errors = output.split(/\n(?=\S)/);
    expect(errors, output).to.have.length(cases.length);
    for (const [index, { line, wrong, said }] of cases.entries())
      expect(errors[index], line)
        .to.include(`wrong.ts(${index + 1},${line.indexOf(wrong) + 1})`)
        .and.include(said);
  });
});
