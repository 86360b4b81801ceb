import { installAdditions } from './chai-additions.js';
import { guardNegatedEquality } from './chai-equality.js';
import { installSinonChai } from './sinon-chai.js';

export function installPlugin(chai: object, utils: object, sinonChaiModule: unknown): void {
  const plugin = { chai: chai as Chai.ChaiStatic, utils: utils as Chai.ChaiUtils };
  installSinonChai(plugin, sinonChaiModule);
  installAdditions(plugin);
  guardNegatedEquality(plugin);
}
