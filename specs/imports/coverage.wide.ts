import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { createShop, cwd, HOOKS, project, read, TRANSFORMERS, variant, write } from './shop.js';

describe('the set-up for imports leaves coverage as it is', function () {
  this.timeout(180_000);
  before(createShop);

  const USE = `import { bill, quote } from './shop/invoice.js'; import { fail } from './shop/rates.js'; import fee from './shop/fee.js'; import Till from './shop/till.js';
      it('bills', () => void [bill(1), quote(), fee(), new Till(), fail.name]);\n`;
  const figures = (run) => {
    rmSync(join(cwd, 'coverage'), { recursive: true, force: true });
    run();
    const summary = JSON.parse(read('coverage/coverage-summary.json'));
    expect(summary.total.lines.pct).to.be.within(10, 99);
    return summary;
  };
  const covered = (name, options, head = '') => {
    variant(name, options);
    const extension = options.extension ?? 'js';
    return write(
      `${name}/use.spec.${extension}`,
      head + (extension === 'ts' ? USE.replaceAll(".js'", ".ts'") : USE),
    );
  };

  for (const [title, options, flags] of [
    ['plain', {}, []],
    ['tsx', { extension: 'ts' }, ['--node-option', 'import=tsx']],
    ['tsx-commonjs', { extension: 'ts', type: 'commonjs' }, ['--node-option', 'import=tsx']],
  ]) {
    it(`c8's figures: ${title}`, () => {
      const spec = covered(`c8-${title}`, options);
      const c8 = (hooks) => () =>
        project.run(
          [
            project.bin('c8'),
            '--reporter=json-summary',
            `--include=c8-${title}/shop/**`,
            'node',
            project.bin('mocha'),
            '--no-config',
            ...flags,
            ...hooks,
            spec,
          ],
          { NODE_V8_COVERAGE: '' },
        );
      expect(figures(c8(HOOKS))).to.deep.equal(figures(c8([])));
    });
  }

  it("Vitest's figures", () => {
    const spec = covered('vitest-coverage', { extension: 'ts' }, "import { it } from 'vitest';");
    const config = {
      include: [spec.slice(2)],
      coverage: { enabled: true, reporter: ['json-summary'], include: ['vitest-coverage/shop/**'] },
    };
    expect(figures(() => project.vitest(config, 'plugins: [givenly()]'))).to.deep.equal(
      figures(() => project.vitest(config)),
    );
  });

  for (const name of ['babel-jest', 'ts-jest']) {
    it(`Jest's figures with ${name}`, () => {
      const spec = covered('jest-coverage', { extension: 'ts', type: 'commonjs' });
      const { transformer = name, ...own } = TRANSFORMERS[name];
      const run = (transform) => () =>
        project.jest({
          testMatch: [`**${spec.slice(1)}`],
          transform: { '\\.ts$': transform },
          collectCoverage: true,
          coverageReporters: ['json-summary'],
        });
      expect(figures(run(['givenly/jest-transform', TRANSFORMERS[name]]))).to.deep.equal(
        figures(run([transformer, own])),
      );
    });
  }
});
