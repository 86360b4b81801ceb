spec: specs/**/*.spec.ts
ignore: specs/**/fixtures/**
node-option: [import=tsx/esm]
reporter: dot
timeout: 20000
forbid-only: true
