import { assetNames, viewAsset } from '../assets.ts';

export function readRulePage(name: string): string {
  const page = assetNames().find((asset) => asset.startsWith('rules/') && asset.endsWith(`/${name}.md`));
  if (!page) throw new Error(`the page of the rule ${name} is not installed`);
  return viewAsset(page).toString();
}
