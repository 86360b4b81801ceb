import { createRequire } from 'node:module';
import { installPlugin } from './chai-installation.js';
import { sinonChaiMissing } from './messages.js';

/** The plugin where `require` can load sinon-chai. A static import fails before any code could say what to install. */
export function givenlyChai(chai: object, utils: object): void {
  const load = createRequire(import.meta.url);
  try {
    load.resolve('sinon-chai');
  } catch (error) {
    throw sinonChaiMissing(error);
  }
  installPlugin(chai, utils, load('sinon-chai'));
}
