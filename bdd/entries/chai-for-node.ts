// What `givenly/chai` is in Node itself.
export { givenlyChai, givenlyChai as default } from '../assertions/chai-plugin-for-node.js';
export { getCall } from '../assertions/get-call.js';
