import { MESSAGES, USAGE } from '../messages.js';
import { migrate } from '../migration.js';
import { writeAll } from '../project/disk.js';
import { uncommittedFiles } from '../project/git.js';
import { readProject } from '../project/sources.js';
import { readArguments, UsageError } from './arguments.js';
import { diffOf, reportOf } from './report.js';

/** Runs the command, and gives its exit status. */
export function run(args: string[]): number {
  try {
    const request = readArguments(args);
    if (request === 'help') {
      console.log(USAGE);
      return 0;
    }
    const { files, unreadable, isDryRun, isForced } = request;
    const project = readProject(files, isForced || isDryRun ? () => false : uncommittedFiles(), (share) =>
      showProgress(MESSAGES.progress(share)),
    );
    const migration = migrate({ ...project, skipped: [...unreadable, ...project.skipped] });
    showProgress('');
    if (!isDryRun) writeAll(migration.changes);
    else for (const change of migration.changes) console.log(diffOf(change));
    console.log(reportOf(migration, isDryRun));
    return migration.skipped.length > 0 ? 1 : 0;
  } catch (error) {
    showProgress('');
    console.error(`givenly: ${(error as Error).message}`);
    if (!(error instanceof UsageError)) return 1;
    console.error(MESSAGES.seeHelp);
    return 2;
  }
}

function showProgress(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`);
}
