export { advise } from './advise.ts';
export { writeAllOrNone } from './apply.ts';
export { renderJson } from './render/json.ts';
export { renderMarkdown } from './render/markdown.ts';
export { renderText } from './render/text.ts';
