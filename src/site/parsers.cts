// The parsers of the site's files. Each is loaded at its first use, and `require` keeps that synchronous.
const parsers = {
  html: (): typeof import('parse5') => require('parse5'),
  javaScript: (): typeof import('acorn') => require('acorn'),
  json: (): typeof import('jsonc-parser') => require('jsonc-parser'),
  toml: (): typeof import('toml-eslint-parser') => require('toml-eslint-parser'),
  xml: (): typeof import('@rgrove/parse-xml') => require('@rgrove/parse-xml'),
  dockerfile: (): typeof import('dockerfile-ast') => require('dockerfile-ast'),
};

export = parsers;
