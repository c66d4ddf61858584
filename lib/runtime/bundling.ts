import { RepliqueError } from '../errors.js';

export const BUNDLING_REMEDY =
  "If you bundle your code, leave replique out of the bundle (esbuild's --external:replique) " +
  'and install it beside the bundle.';

// In a bundle that is an ES module, the first require of a built-in module would fail with a
// message that names no remedy. So the entry point imports this file before all others.
try {
  require('node:path');
} catch (cause) {
  throw new RepliqueError(
    'ADDON_LOAD_FAILED',
    `replique cannot load its native addon from this bundle. ${BUNDLING_REMEDY}`,
    { cause },
  );
}
