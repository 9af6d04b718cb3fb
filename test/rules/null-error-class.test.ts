import { test } from 'vitest';
import { expectFindings } from './harness.ts';

const WEB_ONLY = { webOnly: true };

test('finds a clause for the class that Wasm does not throw', () => {
  expectFindings(
    `Object? name(dynamic json) {
      try { return json['user']['name']; } on TypeError { return null; } // finds: 146
    }
    int length(String? text) {
      try { return text!.length; } on NoSuchMethodError { return 0; } // finds: 146
    }`,
    WEB_ONLY,
  );
});

test('leaves a clause for the right class, or with another behind it', () => {
  expectFindings(
    `int length(String? text) {
      try { return text!.length; } on TypeError { return 0; }
    }
    Object? name(dynamic json) {
      try { return json['name']; } on NoSuchMethodError { return null; }
    }
    Object? both(dynamic json) {
      try { return json['name']; } on TypeError { return 1; } catch (_) { return 2; }
    }
    Object? nullAware(dynamic json) {
      try { return json?['name'] as String; } on TypeError { return null; }
    }`,
    WEB_ONLY,
  );
});
