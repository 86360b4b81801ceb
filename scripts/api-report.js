// Compares the built declarations with the reports in api/. With --update, rewrites the reports.
import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';

const isUpdate = process.argv.includes('--update');
const ENTRIES = {
  index: 'givenly',
  chai: 'givenly-chai',
  eslint: 'givenly-eslint',
  mocha: 'givenly-mocha',
  vite: 'givenly-vite',
  'jest-transform': 'givenly-jest-transform',
};

const outdated = Object.entries(ENTRIES).filter(([entry, reportFileName]) => {
  const file = resolve(`dist/${entry}.d.ts`);
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: resolve('package.json'),
    configObject: {
      projectFolder: resolve(),
      mainEntryPointFilePath: file,
      newlineKind: 'lf',
      compiler: {
        overrideTsconfig: {
          compilerOptions: { target: 'es2022', module: 'nodenext', types: [], skipLibCheck: true },
          files: [file],
        },
      },
      // The types behind the public names are part of what users compile against.
      apiReport: {
        enabled: true,
        reportFileName,
        reportFolder: resolve('api'),
        reportTempFolder: resolve('.tmp/api'),
        includeForgottenExports: true,
      },
      messages: {
        extractorMessageReporting: { default: { logLevel: 'none' } },
        tsdocMessageReporting: { default: { logLevel: 'none' } },
      },
    },
  });
  return !Extractor.invoke(config, { localBuild: isUpdate, printApiReportDiff: !isUpdate }).succeeded;
});

// API Extractor leaves out global declarations, which is what the chai assertions are.
const ASSERTIONS = 'api/chai-assertions.txt';
const [assertions] = readFileSync('dist/chai.d.ts', 'utf8')
  .replace(/^ *\/\*\*.*\n/gm, '')
  .match(/^declare global \{\n[^]*?^\}\n/m);
if (isUpdate) writeFileSync(ASSERTIONS, assertions);

if (outdated.length > 0 || readFileSync(ASSERTIONS, 'utf8') !== assertions) {
  console.error(
    'The public API has changed. If that is meant, run `npm run api -- --update` and commit the report.',
  );
  process.exitCode = 1;
}
