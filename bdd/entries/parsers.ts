// Not public: `givenly/modules` loads it when it meets a source that it has not seen before.
export { lexExports, planFor } from '../imports/set-up/parsers.js';
