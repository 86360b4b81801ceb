import { hash } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { planFor, type Plan } from './bindings.js';

// Parsing takes longer than loading, so plans are kept between runs. The file can be deleted at any time.

// Copies, as a test may have mocked the originals by the time that a module loads.
const { appendFileSync, existsSync, mkdirSync, readFileSync, rmSync } = fs;
const { parse, stringify } = JSON;

const FOLDER = join(process.cwd(), 'node_modules', '.cache', 'givenly');
/** The number goes up when the same source would give another plan. */
const FILE = join(FOLDER, 'plans-1.txt');
const MAX_LENGTH = 4_000_000;
const KEY_LENGTH = 28;

let lines: Map<string, string> | undefined;
let isWritable: boolean | undefined;

/** `toJavaScript` is for TypeScript whose types Node will strip, which leaves every position as it is. */
export function cachedPlanFor(source: string, toJavaScript = (text: string): string => text): Plan {
  const key = hash('sha1', source, 'base64');
  const known = (lines ??= read()).get(key);
  try {
    if (known) return parse(known) as Plan;
  } catch {
    // Another process was in the middle of writing it.
  }
  const plan = planFor(toJavaScript(source));
  write(key, stringify(plan));
  return plan;
}

function read(): Map<string, string> {
  try {
    const text = readFileSync(FILE, 'utf8');
    if (text.length > MAX_LENGTH) rmSync(FILE);
    return new Map(text.split('\n').map((line) => [line.slice(0, KEY_LENGTH), line.slice(KEY_LENGTH)]));
  } catch {
    return new Map();
  }
}

function write(key: string, plan: string): void {
  lines?.set(key, plan);
  try {
    isWritable ??= existsSync(join(FOLDER, '..', '..')) && (mkdirSync(FOLDER, { recursive: true }), true);
    if (isWritable) appendFileSync(FILE, `\n${key}${plan}`);
  } catch {
    isWritable = false;
  }
}
