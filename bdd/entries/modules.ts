import '../imports/set-up/install.js';
