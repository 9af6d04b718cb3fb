// node save-code-cache.cjs SCRIPT CACHE, run by the Node that goes into the executable, as no other's bytecode fits it.
// See scripts/build-code-cache.ts for the flags.
const fs = require('node:fs');
const v8 = require('node:v8');
const { Script } = require('node:vm');

const [source, cache] = process.argv.slice(2);
v8.setFlagsFromString('--no-lazy');
const script = new Script(fs.readFileSync(source, 'utf8'));
v8.setFlagsFromString('--lazy');
fs.writeFileSync(cache, script.createCachedData());
