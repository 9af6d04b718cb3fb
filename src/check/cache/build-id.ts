import { readInstalledText } from '../../project/installed-files.ts';
import { lazily } from '../../project/lazily.ts';

/** Identifies this build of wasmcheck by its content, so that no other build's cache is used. */
export const buildId: () => string = lazily(() => readInstalledText('dist', 'build-id'));
