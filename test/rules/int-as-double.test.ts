import { expect, test } from 'vitest';
import { expectFindings, reportOf } from './harness.ts';

const WEB_ONLY = { webOnly: true };

test('finds an entry that is cast to double', () => {
  expectFindings(
    `typedef Json = Map<String, dynamic>;
    double written(Json json) => json['a'] as double; // finds: 142
    double? nullable(Json json) => json['a'] as double?; // finds: 142
    double implicit(Json json) => json['a']; // finds: 142
    double? nullAware(Json? json) => json?['a']; // finds: 142
    double withDefault(Json json) => json['a'] ?? 0; // finds: 142
    double castAfterDefault(Json json) => (json['a'] ?? 0.0) as double; // finds: 142
    double inBranch(Json json) => json['a'] == null ? 0.0 : json['a']; // finds: 142
    double throughLocal(Json json) {
      final value = json['a'];
      return value; // finds: 142
    }`,
    WEB_ONLY,
  );
});

test('finds elements and patterns', () => {
  expectFindings(
    `List<double> copied(dynamic json) => List<double>.from(json['a']); // finds: 142
    List<double> viewed(List<dynamic> list) => list.cast<double>(); // finds: 142
    Map<String, double?> values(Map<String, dynamic> json) => json.cast<String, double?>(); // finds: 142
    double matched(Object? json) => switch (json) { {'a': double a} => a, _ => 0 }; // finds: 142`,
    WEB_ONLY,
  );
});

test('follows an int to the cast', () => {
  expectFindings(
    `import 'dart:math';
    double clamped(double x) => x.clamp(0, 1) as double; // finds: 142
    double atLeast(double x) => max(0, x) as double; // finds: 142
    double power(int n) => pow(n, 2) as double; // finds: 142
    double fromLiteral() {
      final Map<String, dynamic> style = {'size': 14};
      return style['size']; // finds: 142
    }`,
    WEB_ONLY,
  );
});

test('leaves what is converted, or known to be a double', () => {
  expectFindings(
    `import 'dart:math';
    double converted(Map<String, dynamic> json) => (json['a'] as num).toDouble();
    double dynamicCall(Map<String, dynamic> json) => json['a']?.toDouble() ?? 0;
    double clamped(num x) => x.toDouble().clamp(0.0, 1.0) as double;
    double power(double x) => pow(x, 2) as double;
    double replaced(Map<String, dynamic> old) => <String, dynamic>{...old, 'a': 1.0}['a'];
    double unknown(Object value) => value as double;
    List<double> withoutNulls(List<double?> list) => list.nonNulls.cast<double>().toList();
    double fromLiteral() {
      final Map<String, dynamic> style = {'size': 14.0, 'count': 3};
      return style['size'];
    }
    double matched(Object? json) => switch (json) { {'a': double a} => a, {'a': int a} => a.toDouble(), _ => 0 };`,
    WEB_ONLY,
  );
});

test('leaves an entry whose ints have their own branch', () => {
  const source = `double f(Map<String, dynamic> json) => json['a'] is int ? json['a'].toDouble() : json['a'];`;
  expectFindings(source, WEB_ONLY);
  expect(reportOf(source, WEB_ONLY).stats.guesses).toEqual({ 'int-is-handled': 1 });
});

test('does not take an int under a computed key for every entry', () => {
  const source = `class Form {
      final Map<String, dynamic> _values = {'budget': 0.0};
      void _set(String key, Object value) { _values[key] = value; }
      void rate() => _set('stars', 3);
      double get budget => _values['budget'];
    }`;
  expectFindings(source, WEB_ONLY);
  expect(reportOf(source, WEB_ONLY).stats.guesses).toEqual({ 'written-under-other-key': 1 });
});

test('a recursion over many keys meets no bound', () => {
  const calls = Array.from({ length: 24 }, (_, index) => `visit(json['k${index}']);`).join(' ');
  expectFindings(`double last = 0; void visit(dynamic json) { last = json['value']; ${calls} } // finds: 142`, {
    webOnly: true,
  });
});
