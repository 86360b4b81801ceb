export { givenly as default, type GivenlyPlugin } from '../imports/set-up/vite-plugin.js';
