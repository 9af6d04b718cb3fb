import fs from 'node:fs';
import path from 'node:path';

export function findChromium(): string {
  const onPath = (process.env.PATH ?? '')
    .split(path.delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => path.join(folder, name)));
  const found = process.env.CHROMIUM ?? onPath.find((file) => fs.existsSync(file));
  if (!found) throw new Error('There is no Chromium on the PATH. Install it, or set CHROMIUM to its path.');
  return found;
}
