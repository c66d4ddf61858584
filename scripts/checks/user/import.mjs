import { createRequire } from 'node:module';
import * as imported from 'replique';

const required = createRequire(import.meta.url)('replique');
/** @type {Record<string, unknown>} */
const named = { ...imported };
const missing = Object.keys(required).filter((name) => named[name] !== required[name]);
if (missing.length > 0) throw new Error(`import does not give ${missing.join(', ')}`);

const graph = await imported.generate.hamming(6, 2);
console.log(JSON.stringify(await imported.maxClique(graph)));
