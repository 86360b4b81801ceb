import '../runners/jest.js';
