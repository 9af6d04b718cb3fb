/** oclif loads the commands and the help class from the file that package.json names, which is this one for both. */
export function load(): Promise<unknown> {
  return import('../../oclif-start.ts');
}
