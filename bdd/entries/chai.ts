export { getCall, givenlyChai, givenlyChai as default, type SpyCall } from '../assertions/chai-plugin.js';
