// The built package, as users load it: tsx adds work to every closure and import that it compiles,
// which would show beside a small solve.
export const replique: typeof import('../../lib/index.js') = require('../..');
