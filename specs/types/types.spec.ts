import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { expect } from 'chai';
import { ESLint } from 'eslint';
import ts from 'typescript';
import tseslint from 'typescript-eslint';
import { node, ROOT } from '../support/processes.js';

const FIXTURES = `${ROOT}specs/types/fixtures`;
const compile = (compiler, ...args) => node([`${ROOT}node_modules/${compiler}/bin/tsc`, ...args]);

describe('the built declarations', function () {
  this.timeout(120_000);

  for (const compiler of ['typescript', 'typescript-latest']) {
    const { version } = JSON.parse(readFileSync(`${ROOT}node_modules/${compiler}/package.json`, 'utf8'));
    it(`accept what is right and refuse what is wrong, under TypeScript ${version}`, () => {
      expect(compile(compiler, '--project', FIXTURES)).to.include({ output: '', status: 0 });
      expect(compile(compiler, '--project', `${ROOT}examples`)).to.include({ output: '', status: 0 });
    });
  }

  describe('have, for every export,', () => {
    let checker, exported;
    before(() => {
      const files = ['index', 'chai', 'mocha'].map((entry) => `${ROOT}dist/${entry}.d.ts`);
      const program = ts.createProgram(files, { module: ts.ModuleKind.NodeNext, types: [] });
      checker = program.getTypeChecker();
      exported = files
        .flatMap((file) =>
          checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))),
        )
        .filter(({ name }) => name !== 'default');
      expect(exported.length).to.be.above(100);
    });

    it('a use in the type specs', () => {
      const sources = readdirSync(FIXTURES).map((file) =>
        readFileSync(`${FIXTURES}/${file}`, 'utf8').replace(/^import [^;]*;/gm, ''),
      );
      const words = new Set(sources.join().match(/\w+/g));
      expect(exported.map(({ name }) => name).filter((name) => !words.has(name))).to.deep.equal([]);
    });

    it('TSDoc with an example', () => {
      const original = (symbol) =>
        symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
      const hasExample = (symbol) =>
        original(symbol)
          .getJsDocTags()
          .some(({ name }) => name === 'example');
      expect(exported.filter((symbol) => !hasExample(symbol)).map(({ name }) => name)).to.deep.equal([]);
    });
  });

  it('trip no-floating-promises on a forgotten await, and nowhere else', async () => {
    const languageOptions = {
      parser: tseslint.parser,
      parserOptions: { project: `${FIXTURES}/tsconfig.json` },
    };
    const overrideConfig = {
      files: ['**/*.ts'],
      languageOptions,
      plugins: { typed: tseslint.plugin },
      rules: {
        'typed/no-floating-promises': 'error',
        'typed/await-thenable': 'error',
        'typed/no-unsafe-argument': 'error',
      },
    };
    const file = `${FIXTURES}/promises.ts`;
    const [{ messages }] = await new ESLint({ overrideConfigFile: true, overrideConfig }).lintFiles(file);
    const floating = readFileSync(file, 'utf8')
      .split('\n')
      .flatMap((line, index) => (line.endsWith('// floats') ? [index + 1] : []));
    expect(messages.map(({ line }) => line))
      .to.deep.equal(floating)
      .and.have.length(4);
  });

  it('cost the compiler no more for a huge recursive interface than for a small one', () => {
    const instantiationsFor = (models) => {
      const each = (write) => Array.from({ length: models }, (_, index) => write(index)).join('\n');
      const relations = (index) =>
        [1, 2, 3].map((step) => `link${step}?: Model${(index + step) % models}[];`).join(' ');
      const file = `${ROOT}.tmp/huge-${models}.ts`;
      mkdirSync(`${ROOT}.tmp`, { recursive: true });
      writeFileSync(
        file,
        `
        import { any, given, matcherBuilder, mock, objectContaining, then, willResolve } from 'givenly';
        ${each((index) => `interface Model${index} { id: number; db: Db; ${relations(index)} }`)}
        interface Table<M> { findMany(where: Partial<M>): Promise<M[]>; next: Table<M[]> }
        interface Db { ${each((index) => `table${index}: Table<Model${index}>;`)} count(where: Model0): Promise<number> }
        const db = mock<Db>();
        given(db.table0.findMany(objectContaining({ id: 1 }))).willResolve([]);
        willResolve([]).given(db.table1).findMany(any());
        then(db).should().count(matcherBuilder<Model0>('a row')().withId(1));`,
      );
      const { output, status } = compile(
        'typescript',
        file,
        '--noEmit',
        '--strict',
        '--skipLibCheck',
        '--module',
        'nodenext',
        '--types',
        'mocha',
        '--extendedDiagnostics',
      );
      expect(status, output).to.equal(0);
      return Number(output.match(/Instantiations:\s+(\d+)/)[1]);
    };
    expect(instantiationsFor(2000)).to.be.below(instantiationsFor(4) * 1.5);
  });
});
