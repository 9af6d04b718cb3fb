// zod/mini, because a project with a wasmcheck.yaml loads this on every check.
import * as z from 'zod/mini';
import { FAIL_ON_LEVELS } from '../findings/gate.ts';

export const CONFIGURATION_VERSION = 1;

function described<Schema extends z.ZodMiniType>(schema: Schema, description: string): Schema {
  return schema.check(z.describe(description));
}

function text(error: string): z.ZodMiniString<string> {
  return z.string(error).check(z.regex(/\S/, error));
}

/** In YAML, a key with nothing after it is null. */
function omissible<Schema extends z.ZodMiniType>(
  schema: Schema,
  description: string,
): z.ZodMiniOptional<z.ZodMiniNullable<Schema>> {
  return described(z.optional(z.nullable(schema)), description);
}

export const ignoreSchema = z.strictObject(
  {
    rule: described(
      z.optional(z.union([z.string(), z.int()], "must be one rule's name or code")),
      "A rule's name or code.",
    ),
    package: described(z.optional(text("must be one package's name")), "A package's name."),
    path: described(
      z.optional(text('must be one glob, such as lib/legacy/**')),
      "A glob of paths from this file's folder, or of package: URIs.",
    ),
    reason: described(text('must say why these findings are acceptable'), 'Why these findings are acceptable.'),
  },
  'must have a "reason", and a "rule", "package" or "path"',
);

export const configurationSchema = z.strictObject(
  {
    version: described(
      z.optional(z.literal(CONFIGURATION_VERSION, `must be the number ${CONFIGURATION_VERSION}`)),
      'The version of this format; 1 if it is left out.',
    ),
    entry_points: omissible(
      z.array(text('must be the path of a Dart file or a folder'), 'must be a list of Dart files or folders'),
      "The Dart files or folders to check in place of this file's folder.",
    ),
    baseline: omissible(text('must be the path of a file'), 'A file that --write-baseline wrote.'),
    fail_on: omissible(
      z.enum(FAIL_ON_LEVELS, 'must be build, broken, error, warning or never'),
      'What fails a check; error if it is left out. --fail-on overrides it.',
    ),
    web_only: omissible(
      z.boolean('must be true or false'),
      'Whether the app has only ever run on the web. If it is left out, the folders for platforms tell.',
    ),
    rules: omissible(
      z.record(
        z.string(),
        z.enum(['error', 'warning', 'off'], 'must be error, warning or off'),
        'must map rules to severities, as in "legacy-condition: error"',
      ),
      'The severity of each rule, by its name or code.',
    ),
    ignore: omissible(
      z.array(ignoreSchema, 'must be a list, with a "- " before each entry'),
      'Findings to leave out. A finding must match all that an entry names.',
    ),
  },
  'must map keys to values, as in "version: 1"',
);

/** The text of docs/configuration.schema.json. */
export function configurationJsonSchema(): string {
  const schema = z.toJSONSchema(configurationSchema, { io: 'input', target: 'draft-7' });
  return `${JSON.stringify({ title: 'wasmcheck.yaml', ...schema }, null, 2)}\n`;
}
