import { FAIL_ON_LEVELS } from '../findings/gate.ts';
import { FORMATS, type FormatName } from '../report/formats.ts';
import type { FlagTable, FlagValues } from './flag-table.ts';

/** The flags that decide what a project's program is. */
export const PROJECT_FLAGS = {
  config: {
    type: 'string',
    helpValue: 'FILE',
    description: 'The configuration; by default the nearest wasmcheck.yaml.',
  },
  packages: { type: 'string', helpValue: 'FILE', description: 'The package_config.json; by default searched upwards.' },
  sdk: {
    type: 'string',
    helpValue: 'auto|embedded|DIR',
    description: "Where dart: declarations come from; by default the project's SDK if it has one.",
  },
  'dart-version': {
    type: 'string',
    helpValue: 'X.Y',
    description: "The Dart to check for; by default the project's, else that on the PATH, else the newest.",
  },
  'enable-experimental-ffi': { type: 'boolean', description: 'Allow dart:ffi, as in dart2wasm.' },
  define: {
    type: 'string',
    short: 'D',
    multiple: true,
    helpValue: 'NAME=VALUE',
    description: 'Define an environment value, as in dart2wasm.',
  },
} as const satisfies FlagTable;

export const CHECK_FLAGS = {
  'dry-run': { type: 'boolean', description: 'Changes nothing: a check never builds.' },
  format: {
    type: 'string',
    options: Object.keys(FORMATS) as FormatName[],
    description: 'The form of the report; text by default.',
  },
  json: { type: 'boolean', description: 'Short for --format=json.' },
  output: { type: 'string', helpValue: 'FILE', description: 'Write the report to this file.' },
  ...PROJECT_FLAGS,
  'fail-on': {
    type: 'string',
    options: FAIL_ON_LEVELS,
    description:
      "What fails the run. For an app, take broken: what will not build, or is certain to fail. By default wasmcheck.yaml's fail_on, else error.",
  },
  'allow-incomplete': { type: 'boolean', description: 'Do not fail only because some code could not be read.' },
  baseline: {
    type: 'string',
    helpValue: 'FILE',
    description: 'Accept the findings in this file, and fail on new ones.',
  },
  'write-baseline': {
    type: 'string',
    helpValue: 'FILE',
    description: "Write today's findings to this file as accepted.",
  },
  'doc-samples': { type: 'boolean', description: 'Also check the Dart fences of your doc comments and README.' },
  watch: { type: 'boolean', description: 'Check again after each change, until Ctrl-C.' },
  'list-files': { type: 'boolean', description: 'Print the path of every non-SDK file reached, and check nothing.' },
  exhaustive: { type: 'boolean', description: 'Parse and type everything reached, with no shortcut.' },
  timings: { type: 'boolean', description: 'Report the time of each phase and kernel.' },
  'no-cache': { type: 'boolean', description: 'Neither read nor write the cache.' },
  verbose: {
    type: 'boolean',
    description:
      'Say which Dart was taken, list every finding, also if never called, with its source line, calls, trace and import chain, and what was suppressed.',
  },
} as const satisfies FlagTable;

export type CheckFlags = FlagValues<typeof CHECK_FLAGS>;
