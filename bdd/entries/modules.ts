import '../imports/set-up/node.js';
