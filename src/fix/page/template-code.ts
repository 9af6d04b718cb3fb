// Tells the start-up code of Flutter's templates from what a team wrote.
import type { AnyNode } from 'acorn';
import { type PageCode, variableNameOf } from '../../site/page/page-code.ts';

/** The templates differ in layout and syntax over the years, but use no other names. */
const NAMES = new Set(
  `window document navigator console log warn setTimeout addEventListener then body append appendChild createElement src type
  serviceWorker serviceWorkerVersion serviceWorkerUrl register reg active installing waiting update state scriptURL endsWith
  loadMainDartJs scriptLoaded scriptTag waitForActivation
  _flutter loader loadEntrypoint onEntrypointLoaded initializeEngine runApp`.split(/\s+/),
);
const TEXTS =
  /^(load|flutter-first-frame|statechange|activated|serviceWorker|script|application\/javascript|main\.dart\.js|\/?flutter_service_worker\.js(\?v=)?|\$\$flutter_service_worker_version\$\$)$/;
/** What the templates print is about the service worker. */
const LOGGED = /service worker/i;

function nodesIn(statement: AnyNode, code: PageCode): AnyNode[] {
  return [
    ...code
      .scriptOf(statement)
      .parents.keys()
      .filter(({ start, end }) => start >= statement.start && end <= statement.end),
  ];
}

export function mentions(statement: AnyNode, name: string, code: PageCode): boolean {
  return nodesIn(statement, code).some((node) => node.type === 'Identifier' && node.name === name);
}

/** Whether a statement of a script does nothing but what a template did. */
export function isTemplateCode(statement: AnyNode, code: PageCode): boolean {
  const isLocal = (node: AnyNode): boolean =>
    code
      .mentionsOf(node)
      .some(
        (one) =>
          code.isDeclaration(one) &&
          code.scriptOf(one) === code.scriptOf(statement) &&
          code
            .ancestorsOf(one)
            .some((parent) => parent.type === 'BlockStatement' || parent.type === 'CallExpression') &&
          one.start >= statement.start &&
          one.end <= statement.end,
      );
  return nodesIn(statement, code).every((node) => {
    if (node.type === 'Identifier') return NAMES.has(node.name) || TEXTS.test(node.name) || isLocal(node);
    if (node.type !== 'Literal' || typeof node.value !== 'string') return node.type !== 'TemplateLiteral';
    return TEXTS.test(node.value) || LOGGED.test(node.value);
  });
}

/** The global variables and functions that a statement declares. */
export function namesDeclaredBy(statement: AnyNode): AnyNode[] {
  if (statement.type === 'FunctionDeclaration') return statement.id ? [statement.id] : [];
  return statement.type === 'VariableDeclaration' ? statement.declarations.map(({ id }) => id) : [];
}

export function isVersionDeclaration(statement: AnyNode): boolean {
  return namesDeclaredBy(statement).some((name) => variableNameOf(name) === 'serviceWorkerVersion');
}
