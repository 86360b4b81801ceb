const MINIMUM = 95;
const ROOT = new URL('.', import.meta.url).href;
/** The projects that specs set up have copies of the package. */
const COPY = /^\.tmp\/project-[^/]*\/node_modules\/givenly\//;

// Specs run against the built package. Its source maps lead back to the source folders.
export default {
  outputDir: 'coverage',
  reports: ['console-summary', 'v8', 'v8-json'],
  entryFilter: ({ url }) =>
    url.startsWith(ROOT) && /^dist\/.*\.js$/.test(url.slice(ROOT.length).replace(COPY, '')),
  sourcePath: (path) => path.replace(COPY, ''),
  sourceFilter: (path) => /^(src|bdd|matchers|lint|migrate)\//.test(path.replace(COPY, '')),
  onEnd(results) {
    const { pct, total } = results?.summary.branches ?? {};
    if (total > 0 && pct >= MINIMUM) return;
    throw new Error(`Branch coverage is ${pct}%, below ${MINIMUM}%. See coverage/index.html.`);
  },
};
