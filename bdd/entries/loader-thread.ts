// Not public: Node loads it for `givenly/modules`.
export { initialize, load, resolve } from '../imports/set-up/loader-thread.js';
