import { hookNode } from './node.js';

hookNode();
