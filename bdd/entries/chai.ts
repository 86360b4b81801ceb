export { givenlyChai, givenlyChai as default } from '../assertions/chai-plugin.js';
export { getCall, type SpyCall } from '../assertions/get-call.js';
