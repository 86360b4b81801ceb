import {
  closeSync,
  createRequire,
  existsSync,
  hash,
  join,
  mkdirSync,
  openSync,
  OWN_FOLDER,
  readFileSync,
  writeSync,
} from './built-ins.js';
import type * as Parsers from './parsers.js';

// Parsing takes longer than loading, so what it finds is kept between runs, in one file for each package.
// The files can be deleted at any time.

const { parse, stringify } = JSON;
const require = createRequire(import.meta.url);

/** The node_modules that givenly is installed in, which a package of a workspace may have only above it. */
const MODULES = /^.*?[\\/]node_modules(?=[\\/])/.exec(OWN_FOLDER)?.[0] ?? join(process.cwd(), 'node_modules');
/** The number goes up when the same source would give another result. */
const FOLDER = join(MODULES, '.cache', 'givenly', '5');
const MAX_LENGTH = 4_000_000;
const KEY_LENGTH = 28;

const shelves = new Map<string, Map<string, string>>();
let isWritable: boolean | undefined;

/** Gives what `find` makes of the source. `question` names that, and all else that the answer depends on. */
export function cached<T>(
  question: string,
  file: string,
  source: string,
  find: (parsers: typeof Parsers) => T,
): T {
  const owner = /.*[\\/]node_modules[\\/]((?:@[^\\/]+[\\/])?[^\\/]+)/.exec(file)?.[1] ?? '_project';
  const name = `${owner.replace(/[\\/]/, '+')}.${question}`;
  const shelf = shelves.get(name) ?? read(name);
  shelves.set(name, shelf);
  const key = hash('sha1', source, 'base64');
  try {
    if (shelf.has(key)) return parse(shelf.get(key) as string) as T;
  } catch {
    // Another process was in the middle of writing it.
  }
  const found = find(require('./parsers.cjs') as typeof Parsers);
  const text = stringify(found);
  shelf.set(key, text);
  write(name, 'a', `\n${key}${text}`);
  return found;
}

function read(name: string): Map<string, string> {
  try {
    const text = readFileSync(join(FOLDER, name), 'utf8');
    if (text.length > MAX_LENGTH) write(name, 'w', '');
    return new Map(text.split('\n').map((line) => [line.slice(0, KEY_LENGTH), line.slice(KEY_LENGTH)]));
  } catch {
    return new Map();
  }
}

function write(name: string, mode: 'a' | 'w', text: string): void {
  try {
    isWritable ??= existsSync(MODULES) && (mkdirSync(FOLDER, { recursive: true }), true);
    if (!isWritable) return;
    const descriptor = openSync(join(FOLDER, name), mode);
    try {
      writeSync(descriptor, text);
    } finally {
      closeSync(descriptor);
    }
  } catch {
    isWritable = false;
  }
}
