// Generates Dart programs of a given size. Each ends in a type test whose operand's type depends on all the code
// before it, so the check cannot skip any of that code.
function repeat(count: number, line: (index: number) => string): string[] {
  return Array.from({ length: count }, (_, index) => line(index + 1));
}

export function lines(count: number, line: (index: number) => string): string {
  return repeat(count, line).join('\n');
}

/** Each takes a JS value, as an `Object`, through all its code to one cast. */
export const LONG_FLOWS: Record<string, (size: number) => string> = {
  'a value through a long chain of calls': (size) => `
    void f(JSAny js) => c1(js);
    ${lines(size, (n) => `void c${n}(Object it) => c${n + 1}(it);`)}
    void c${size + 1}(Object it) => it as String;`,
  'a value through a long cycle of calls, and back': (size) => `
    void f(JSAny js) => c0(js) as String;
    ${lines(size, (n) => `Object c${n}(Object it) => c${(n + 1) % (size + 1)}(it);`)}
    Object c0(Object it) => DateTime.now().isUtc ? it : c1(it);`,
  'a value that recursion wraps ever deeper': (size) => `
    void f(JSAny js) => wrap(js, ${size});
    void wrap(Object it, int n) => n > 0 ? wrap([it], n - 1) : it as String;`,
};

export const LARGE_PROGRAMS: Record<string, (size: number) => string> = {
  'a deep hierarchy': (size) => `
    class C0 { JSAny get root => throw 0; }
    ${lines(size, (n) => `class C${n} extends C${n - 1} { var f${n} = 1; m() => root; }`)}
    bool f(C${size} c) => c.root is String;`,
  'a deep generic hierarchy, declared from the bottom up': (size) => `
    ${repeat(size, (n) => `class C${n}<T> extends C${n - 1}<T> { m() => root; }`)
      .reverse()
      .join('\n')}
    class C0<T> { T get root => throw 0; }
    class Other extends C0<JSAny> {}
    bool f(C${size}<JSAny> c, bool b) => (b ? c : Other()).root is String;`,
  'a long cycle of classes': (size) => `
    class C0 extends C${size} { JSAny get root => throw 0; }
    ${lines(size, (n) => `class C${n} extends C${n - 1} { m() => other; }`)}
    bool f(C0 c) => c.root is String;`,
  'a long chain of inferred variables': (size) => `
    ${lines(size, (n) => `final v${n} = v${n + 1};`)}
    final JSAny v${size + 1} = throw 0;
    bool f() => v1 is String;`,
  'a long cycle of inferred variables': (size) => `
    final v0 = v1;
    ${lines(size, (n) => `final v${n} = v${(n % size) + 1};`)}
    bool f(JSAny js) => v0 == js && js is String;`,
  'a long sum': (size) => `
    extension on JSAny { JSAny operator +(int other) => this; }
    bool f(JSAny js) => js${' + 1'.repeat(size * 5)} is String;`,
  'a long else-if chain': (size) => `
    ${lines(size, (n) => `class C${n} {}`)}
    void f(Object a, JSAny? js, int n) {
      while (n > 0) ${lines(size, (n) => `if (a is C${n}) { n = ${n}; js!; } else`)} return;
      if (js != null) js is String;
    }`,
  'many locals': (size) => `
    void f(JSAny v0) {
      ${lines(size, (n) => `JSAny? v${n} = v${n - 1}; if (v${n} == v0) v${n} = v0;`)}
      v${size} is String;
    }`,
  'many closures that write': (size) => `
    void f(JSAny js) {
      ${lines(size, (n) => `int? v${n}; () { v${n} = 1; };`)}
      js is String;
    }`,
  'many cases': (size) => `
    ${lines(size, (n) => `class C${n} {}`)}
    void f(Object a, JSAny js) {
      JSAny? found;
      switch (a) { ${lines(size, (n) => `case C${n}(): found = js;`)} default: return; }
      found is String;
    }`,
  'many arguments': (size) => `
    JSAny g(${lines(size, (n) => `int Function() p${n},`)}) => throw 0;
    bool f() => g(${'() => 1, '.repeat(size)}) is String;`,
};
