// Copies, as a test may have mocked the originals by the time that a module loads. None of the file functions calls
// another through `fs`. They are not imported, since an import of one of Node's modules loads all that it leaves for later.

export const { hash } = process.getBuiltinModule('node:crypto');
export const { closeSync, existsSync, mkdirSync, openSync, readFileSync, realpathSync, writeSync } =
  process.getBuiltinModule('node:fs');
export const { createRequire } = process.getBuiltinModule('node:module');
export const { join } = process.getBuiltinModule('node:path');
export const { fileURLToPath } = process.getBuiltinModule('node:url');

/** Where givenly's built files are, with the separator at its end. */
export const OWN_FOLDER = fileURLToPath(import.meta.url).replace(/[^\\/]*$/, '');

export const TOOL_FOLDERS = [OWN_FOLDER, ...runnerFolder()];

function runnerFolder(): string[] {
  try {
    const folder = /^.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+[\\/]/.exec(
      realpathSync(process.argv[1] ?? ''),
    );
    return folder ? [folder[0]] : [];
  } catch {
    return [];
  }
}
