# In a project of your own: `require: givenly/mocha`. Here givenly is the package itself, so setup.ts passes the hooks on.
require: ./examples/setup.ts
spec: examples/**/*.spec.ts
node-option: [import=tsx/esm]
