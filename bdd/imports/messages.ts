import { cannotInstrument, IMPORT_SET_UPS } from '../../src/messages/misuse-of-doubles.js';
import type { MisuseError } from '../../src/model/errors.js';

export function importsNotSetUp(): MisuseError {
  return cannotInstrument(
    'mockImport needs one line of set-up, beside the hook.',
    "Add your runner's",
    ...IMPORT_SET_UPS,
  );
}

export function notExported(name: string): MisuseError {
  return cannotInstrument(
    `mockImport got ${name}, which no module exports. It may be a method, a global, a bound copy or a local function, or its module may be one that the set-up does not reach.`,
    'Pass a named or default export, or replace the function where it is kept',
    `mockMethod(holder, '${name}');`,
  );
}

export function notRewritten(name: string, file: string, reason: string): MisuseError {
  return cannotInstrument(
    `mockImport cannot replace ${name} in ${file}, which could not be rewritten: ${reason}.`,
    'The set-up must come after your compiler, and before your own modules load',
    'require: [tsx, givenly/modules, ./setup.ts]',
    "transform: { '\\\\.[jt]s$': 'givenly/jest-transform' }",
  );
}

export function readOnlyExport(name: string, file: string): MisuseError {
  return cannotInstrument(
    `mockImport cannot replace ${name}: ${file} exports it in a frozen object.`,
    'Pass a mock in instead',
    `const ${name} = mockFn();`,
  );
}
