// Installs the build's tools where npm has not. It runs before there is a tsx, so it is JavaScript.
import { execSync } from 'node:child_process';
import fs from 'node:fs';

const { npm_config_global, npm_config_install_links, _PACOTE_NO_PREPARE_: gitUrl } = process.env;

if (!fs.existsSync('node_modules')) {
  // npm passes --global on to the install that prepares its clone. That one links to the clone, which is then deleted.
  if (gitUrl && npm_config_global === 'true' && npm_config_install_links !== 'true') {
    console.error(
      'wasmcheck: to install globally from a git URL, add --install-links. npm leaves a dead link without it.',
    );
    process.exit(1);
  }
  execSync('npm ci --global=false --include=dev --ignore-scripts', { stdio: 'inherit' });
}
