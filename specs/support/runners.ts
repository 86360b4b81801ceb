import { expect } from 'chai';

export const json = (text) => JSON.parse(text.slice(text.search(/^[[{]\s*["{]/m)));

export function inJestFormat({ stdout, stderr }) {
  expect(stdout, stderr).to.include('testResults');
  const files = json(stdout).testResults;
  for (const { assertionResults, message } of files) expect(assertionResults, message).not.to.be.empty;
  const assertionResults = files.flatMap((file) => file.assertionResults);
  return {
    stderr,
    tests: assertionResults.map(({ title, status, failureMessages }) => ({
      title,
      isSkipped: status === 'skipped' || status === 'pending',
      errors: status === 'failed' ? failureMessages : [],
    })),
  };
}

const UNUSED = /1 stubbing was never used[^]*users\.find\(1\) +at \S+\.c?js:\d+/;

export const ALWAYS = {
  ALWAYS_UNUSED: UNUSED,
  OWN: /gave up/,
  UNFINISHED: /A verification is unfinished/,
  UNAWAITED: /still waiting when the test ended/,
  TIMEOUT: /Timeout of/,
  // Vitest's JSON report has only the stack of a timeout.
  STUCK: /(time(d )?out|STACK_TRACE_ERROR)[^]*Hint from givenly[^]*got 2, wanted 1/i,
  UNUSED_IMPORT: /never used[^]*rateOf\('NOK'\)/,
  FORBIDDEN: /wanted no matching call/,
  SOFT: /expected send to have been called with/,
  TANGLED: /cannot be kept apart/,
};

const HINTED = /wrong user\s+Hint from givenly[^]*got 2, wanted 1/;

export const FAILURES = {
  strict: { ...ALWAYS, UNUSED, HINTED, MISMATCH: /no stubbing matches[^]*greeter\.cjs:2/ },
  warn: { ...ALWAYS, HINTED },
  lenient: { ...ALWAYS, HINTED: /^(?![^]*Hint)[^]*wrong user/ },
};

/** Each test's title says how it must end. */
export function expectOutcomes({ tests, stderr }, level, count) {
  for (const { title, errors, isSkipped } of tests) {
    const [outcome] = title.split(':');
    const failure = FAILURES[level][outcome];
    expect(errors, `${title}\n${errors}`).to.have.length(failure ? 1 : 0);
    if (failure) expect(errors[0], title).to.match(failure);
    expect(Boolean(isSkipped), title).to.equal(outcome === 'SKIP');
  }
  expect(tests).to.have.length(count);
  expect(stderr.includes('[givenly] 1 stubbing was never used'), stderr).to.equal(level === 'warn');
}

export const STORIES = 28;

export const COUNTS = { mocha: STORIES, Jest: STORIES, Vitest: STORIES + 3, 'node:test': STORIES + 6 };

export function inMochaFormat({ stdout, stderr }) {
  const { passes, failures, pending } = json(stdout);
  const entry =
    (extra) =>
    ({ title, err }) => ({
      title: title.replace(/^"before each" hook: /, ''),
      errors: err.message ? [err.message] : [],
      ...extra,
    });
  return {
    stderr,
    tests: [...passes.map(entry({})), ...failures.map(entry({})), ...pending.map(entry({ isSkipped: true }))],
  };
}
