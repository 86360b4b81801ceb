import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** Runs a command to its end, with no colour and none of the outer npm's settings. */
export function run(command: string, args: string[], { cwd = ROOT, env = {} } = {}) {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_local|command)|FORCE_COLOR|NODE_TEST)/.test(name),
  );
  const options = {
    cwd,
    env: {
      ...Object.fromEntries(inherited),
      NO_COLOR: '1',
      ...(!cwd.startsWith(ROOT) && { NODE_V8_COVERAGE: '' }),
      ...env,
    },
    encoding: 'utf8',
    maxBuffer: 2 ** 26,
    timeout: 900_000,
  } as const;
  const { status, stdout, stderr, error } = spawnSync(command, args, options);
  if (error) throw error;
  return { status, stdout, stderr, output: stdout + stderr };
}

export const node = (args: string[], options?) => run(process.execPath, args, options);

/** Runs a command that must succeed, and gives what it printed. */
export function succeed(command: string, args: string[], options?): string {
  const { status, stdout, output } = run(command, args, options);
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} ended with ${status}:\n${output}`);
  return stdout;
}

const GIT_SETTINGS = [
  'user.name=givenly',
  'user.email=givenly@example.com',
  'commit.gpgsign=false',
  'tag.gpgsign=false',
];

export const gitIn =
  (cwd: string) =>
  (...args: string[]) =>
    succeed('git', [...GIT_SETTINGS.flatMap((setting) => ['-c', setting]), ...args], { cwd });
