export { advise } from './advise.ts';
export { writeAllOrNone } from './apply.ts';
export { renderAdvice, renderAdviceAsJson } from './render-advice.ts';
