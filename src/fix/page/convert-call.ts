// Turns a call of `loadEntrypoint` into one of `load`, and leaves the team's code around it as it is.
import type { AnyNode, CallExpression } from 'acorn';
import type { Refusal } from '../../../rules/fix.ts';
import { changesToBuildList } from '../../site/page/build-list.ts';
import { HOLE } from '../../site/page/constants.ts';
import type { Page } from '../../site/page/page.ts';
import { keyOf } from '../../site/page/page-code.ts';
import { insertionAfter, insertionBefore, removal, type TextEdit } from './text-edits.ts';

const LOADER = '{{flutter_js}}';
const BUILD_CONFIG = '{{flutter_build_config}}';
const OPTIONS = new Set(['serviceWorker', 'entrypointUrl', 'onEntrypointLoaded', 'nonce']);
/** The engine used to load the renderer. Now the loader does, and needs these itself. */
const RENDERER_SETTINGS = new Set(['canvasKitBaseUrl', 'canvasKitVariant']);

function rendererSettings({ loaded: { code, constants } }: Page): string[] | Refusal {
  const settings = new Map<string, string>();
  for (const node of code.nodes) {
    const [target, value] =
      node.type === 'Property'
        ? [node, node.value]
        : node.type === 'AssignmentExpression'
          ? [node.left, node.right]
          : [];
    const name = keyOf(target) ?? '';
    if (!value || !RENDERER_SETTINGS.has(name)) continue;
    const text = constants.textOf(value);
    if (text.includes(HOLE) || settings.getOrInsert(name, text) !== text)
      return { reason: `Call _flutter.loader.load() instead, and give it ${name} in its config.` };
  }
  return [...settings].map(([name, text]) => `${name}: ${JSON.stringify(text)}`);
}

function addBuildConfig(call: AnyNode, page: Page): TextEdit[] | Refusal {
  const { markup, loaded } = page;
  if (changesToBuildList(loaded).length > 0) return [];
  const { file, program } = loaded.code.scriptOf(call);
  const isInline = markup.scripts.some(
    ({ content }) => content.file === file && content.from <= call.start && call.end <= content.to,
  );
  const first = program.body.find((statement) => !('directive' in statement));
  // The build replaces tokens only in these two files.
  if (first && (isInline || file.path.endsWith('flutter_bootstrap.js'))) {
    const place = loaded.code.placeOf(first);
    const isLoader = file.text.startsWith(LOADER, place.from);
    return [
      isLoader
        ? insertionAfter({ ...place, to: place.from + LOADER.length }, BUILD_CONFIG)
        : insertionBefore(place, BUILD_CONFIG),
    ];
  }
  if (markup.policies.length > 0 || markup.scripts.length === 0)
    return {
      reason: `Move this code to web/flutter_bootstrap.js, after ${BUILD_CONFIG}, and call _flutter.loader.load().`,
    };
  return [insertionBefore(markup.scripts[0].place, `<script>${BUILD_CONFIG}</script>`)];
}

export function convertCall(call: CallExpression, page: Page): TextEdit[] | Refusal {
  const { code, constants } = page.loaded;
  const replace = (node: AnyNode, text: string): TextEdit => ({ ...code.placeOf(node), text });
  const insert = (offset: number, text: string): TextEdit => ({
    ...code.placeOf(call),
    from: offset,
    to: offset,
    text,
  });
  const [options] = call.arguments;
  const properties = options?.type === 'ObjectExpression' ? options.properties : [];
  if (
    call.callee.type !== 'MemberExpression' ||
    (options && options.type !== 'ObjectExpression') ||
    !properties.every((one) => OPTIONS.has(keyOf(one) ?? ''))
  )
    return { reason: `Put ${BUILD_CONFIG} before this code, and pass its options to _flutter.loader.load() instead.` };
  const settings = rendererSettings(page);
  if ('reason' in settings) return settings;
  const edits = addBuildConfig(call, page);
  if ('reason' in edits) return edits;
  edits.push(replace(call.callee.property, call.callee.computed ? "'load'" : 'load'));

  for (const [index, property] of properties.entries()) {
    if (property.type !== 'Property') continue;
    if (keyOf(property) === 'serviceWorker')
      edits.push(
        replace(property.key, property.shorthand ? 'serviceWorkerSettings: serviceWorker' : 'serviceWorkerSettings'),
      );
    if (keyOf(property) !== 'entrypointUrl') continue;
    if (!/^(\.\/)?main\.dart\.js(\?|$)/.test(constants.textOf(property.value)))
      return {
        reason: "Call _flutter.loader.load() instead, with this URL's folder as entrypointBaseUrl in its config.",
      };
    const place = code.placeOf(property);
    const comma = /^\s*,/.exec(place.file.text.slice(place.to, properties[index + 1]?.start ?? call.end));
    edits.push(removal({ ...place, to: place.to + (comma?.[0].length ?? 0) }));
  }

  // Without a callback the old call gave a promise of the engine's initializer, and `load` gives none.
  const givesPromise = !properties.some((one) => keyOf(one) === 'onEntrypointLoaded');
  const added = [
    ...(givesPromise ? ['onEntrypointLoaded: resolveEngine'] : []),
    ...(settings.length > 0 ? [`config: { ${settings.join(', ')} }`] : []),
  ].join(', ');
  if (added) edits.push(options ? insert(options.start + 1, ` ${added},`) : insert(call.end - 1, `{ ${added} }`));
  if (givesPromise)
    edits.push(
      insert(call.start, 'new Promise((resolveEngine, rejectEngine) => '),
      insert(call.end, '.catch(rejectEngine))'),
    );

  for (const node of code.nodes) {
    if (node.type !== 'VariableDeclarator' || node.id.type !== 'Identifier' || node.id.name !== 'serviceWorkerVersion')
      continue;
    if (node.init?.type === 'Literal' && node.init.raw === 'null' && code.scriptOf(node).file === page.markup.file)
      edits.push(replace(node.init, '{{flutter_service_worker_version}}'));
  }
  return edits;
}
