const MINIMUM = 95;
const DIST = new URL('dist/', import.meta.url).href;

// Specs run against the built package. Its source maps lead back to the three source folders.
export default {
  outputDir: 'coverage',
  reports: ['console-summary', 'v8', 'v8-json'],
  entryFilter: ({ url }) => url.startsWith(DIST) && url.endsWith('.js'),
  sourceFilter: (path) => /^(src|bdd|matchers)\//.test(path),
  onEnd(results) {
    const { pct, total } = results?.summary.branches ?? {};
    if (total > 0 && pct >= MINIMUM) return;
    throw new Error(`Branch coverage is ${pct}%, below ${MINIMUM}%. See coverage/index.html.`);
  },
};
