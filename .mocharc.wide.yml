# The runs over many set-ups and versions, which take too long for `npm test`.
spec: specs/**/*.wide.ts
node-option: [import=tsx/esm]
reporter: dot
timeout: 120000
forbid-only: true
