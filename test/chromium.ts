import { chromium } from 'playwright-core';
import { findChromium } from '../scripts/find-chromium.ts';

export function launchChromium() {
  return chromium.launch({ executablePath: findChromium(), args: ['--disable-gpu', '--disable-quic'] });
}
