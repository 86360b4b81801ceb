import '../runners/vitest.js';
