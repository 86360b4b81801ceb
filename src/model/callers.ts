import { fileOfFrame, isOwnFrame, type Frame } from './call-sites.js';

/** Runners, and the tools that compile modules for them. Their assertions and spies act for the test, and are left out. */
const PACKAGES = [
  'mocha(?!/lib/reporters)',
  'vitest|@vitest/(?:runner|utils|snapshot|mocker|coverage-\\w+)|vite-node|vite/dist/node/module-runner\\.js|tinypool',
  'jest-(?:circus|runner|runtime|resolve|snapshot|worker|util|message-util|environment-\\w+)',
  '@jest/(?:transform|console|source-map|reporters|core)',
  'tsx|ts-node|pirates|@babel/register|(?:@cspotcode/)?source-map-support',
];
const RUNNER = new RegExp(
  `^node:internal/(?:modules|source_map|test_runner(?!/mock))/|/node_modules/(?:${PACKAGES.join('|')})(?:/|$)`,
);
/** Code that works for whoever calls it. A reporter of mocha's may well be the code under test. */
const GO_BETWEEN = /^node:|^$|\/node_modules\/(?:graceful-fs|mocha\/lib\/reporters)\//;
/** Vitest has fake timers built in, which call what the test gave them. */
const FAKE_CLOCK = /^(?:callTimer|runJobs)$/;

/** Whose code a frame is. `undefined`: it depends on who called it. */
export function authorOf(frame: Frame): 'runner' | 'user' | undefined {
  const path = fileOfFrame(frame).replaceAll('\\', '/');
  if (RUNNER.test(path)) return FAKE_CLOCK.test(frame.getFunctionName() ?? '') ? 'user' : 'runner';
  return GO_BETWEEN.test(path) || isOwnFrame(frame) ? undefined : 'user';
}
