// Installs the build's tools if node_modules is missing, as in a fresh clone. It is JavaScript, since tsx is one of them.
import { execSync } from 'node:child_process';
import fs from 'node:fs';

const { npm_config_global, npm_config_install_links, _PACOTE_NO_PREPARE_: gitUrl } = process.env;

if (!fs.existsSync('node_modules')) {
  // To install from a git URL, npm prepares a temporary clone, and passes --global on to that step. The result would be
  // a global link to the clone, which npm then deletes.
  if (gitUrl && npm_config_global === 'true' && npm_config_install_links !== 'true') {
    console.error(
      'wasmcheck: to install globally from a git URL, add --install-links. npm leaves a dead link without it.',
    );
    process.exit(1);
  }
  execSync('npm ci --global=false --include=dev --ignore-scripts', { stdio: 'inherit' });
}
