import '../runners/node-test.js';
