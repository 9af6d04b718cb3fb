import { test } from 'vitest';
import { expectFindings } from './harness.ts';

const WEB_ONLY = { webOnly: true };

test('finds code that does something else with each type of number', () => {
  expectFindings(
    `String returns(Object value) {
      if (value is int) return 'integer';
      if (value is double) return 'number'; // finds: 144
      return 'other';
    }
    String arms(num value) => switch (value) {
      double() => 'number',
      int() => 'integer', // finds: 144
    };
    String cases(Object value) {
      switch (value) {
        case int _: return 'integer';
        case double _: return 'number'; // finds: 144
      }
      return 'other';
    }
    bool isWhole(double value) => value is int; // finds: 144
    bool byType(num value) => value.runtimeType == int; // finds: 144`,
    WEB_ONLY,
  );
});

test('leaves a lone test, and branches that come to the same', () => {
  expectFindings(
    `bool lone(Object value) => value is int;
    bool either(Object value) => value is int || value is double;
    String twoValues(Object a, Object b) {
      if (a is int) return 'a';
      if (b is double) return 'b';
      return '';
    }
    String equal(num value) => switch (value) { int() => 'number', double() => 'number' };
    double converts(Object value) {
      if (value is int) return value.toDouble();
      if (value is double) return value;
      return 0;
    }
    bool isText(Object value) => value.runtimeType == String;`,
    WEB_ONLY,
  );
});
