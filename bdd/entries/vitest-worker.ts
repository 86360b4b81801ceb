// Not public: `givenly/vite` makes it the first of Vitest's setup files.
import '../imports/set-up/vitest-worker.js';
