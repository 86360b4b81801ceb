import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { folderWith } from '../project/git.js';

const BEHAVIOURS = 'node_modules/sinon/lib/sinon/default-behaviors.js';

/** Whether the sinon that this file loads gives `throws('TypeError')` a message. Older ones leave it empty. */
export function providesMessages(path: string): boolean {
  const folder = folderWith(BEHAVIOURS, dirname(path));
  return !folder || readFileSync(join(folder, BEHAVIOURS), 'utf8').includes('Sinon-provided');
}
