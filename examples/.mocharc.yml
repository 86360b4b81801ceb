# In a project of your own: `require: [givenly/modules, givenly/mocha]`. Here givenly is the package itself, so setup.ts passes the hooks on.
require: [./dist/modules.js, ./examples/setup.ts]
spec: examples/**/*.spec.ts
node-option: [import=tsx/esm]
