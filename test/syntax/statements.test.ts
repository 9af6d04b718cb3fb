import { describe, expect, test } from 'vitest';
import { version } from '../../src/syntax/version.ts';
import { patternShape, statementShape } from './parse.ts';

describe('a declaration or an expression', () => {
  test.each([
    ['a<b> c;', '(localVariables `a<b>` (localVariable c))'],
    ['a < b;', '(binary < a b);'],
    ['a? b = c;', '(localVariables `a?` (localVariable b c))'],
    ['a? b = c ? d : e;', '(localVariables `a?` (localVariable b (conditional c d e)))'],
    ['a? b = c ? d?[0] : e;', '(localVariables `a?` (localVariable b (conditional c (index +nullAware d 0) e)))'],
    ['a ? b = c : d;', '(conditional a (assignment b c) d);'],
    ['a ? b() : c;', '(conditional a (call b) c);'],
    ['a? b() {}', '(localFunction b (function `a?` (body (block))))'],
    ['a<T>() => b;', '(localFunction a (function (typeParameter T) (body b)))'],
    ['a<T>();', '(call a `T`);'],
    ['late final a = 1, b;', '(localVariables +isFinal +isLate (localVariable a 1) (localVariable b))'],
    ['late = 1;', '(assignment late 1);'],
    ['const a = 1;', '(localVariables +isFinal +isConst (localVariable a 1))'],
    ['const A();', '(call A);'],
    ['a as T;', '(as a `T`);'],
    ['(a, b) c;', '(localVariables (recordType `a` `b`) (localVariable c))'],
    ['final (a, b) c = d;', '(localVariables +isFinal (recordType `a` `b`) (localVariable c d))'],
    ['final [a] = d;', '(patternDeclaration +isFinal (listPattern (variablePattern a)) d)'],
    ['{1: a} = b;', '(patternAssignment (mapPattern [1 (variablePattern a)]) b);'],
    ['@a void Function() b;', '(localVariables (functionType `void`) (localVariable b))'],
  ])('%s', (source, shape) => expect(statementShape(source)).toBe(shape));
});

describe('control flow', () => {
  test.each([
    ['if (a) if (b) c; else d;', '(if a (if b c; d;))'],
    ['if (a) b; else if (c) d; else e;', '(if a b; (if c d; e;))'],
    ['for (var i = 0; a; b, c) {}', '(for (counting (localVariables (localVariable i 0)) a b c) (block))'],
    ['for (;;) break;', '(for (counting) (break))'],
    ['for (T? a in b) {}', '(for (forIn (localVariables `T?` (localVariable a)) b) (block))'],
    ['for (var [a] in b) {}', '(for (forIn (patternDeclaration (listPattern (variablePattern a))) b) (block))'],
    ['l: while (a) continue l;', '(labeled l (while a (continue l)))'],
    ['do a; while (b);', '(do a; b)'],
    ['assert(a, b,); return;', '(assert a b) (return)'],
    ['try {} on A catch (e, s) {} finally {}', '(try (block) (catch `A` e s (block)) (block))'],
    ['try {} catch (e) { rethrow; } on = 1;', '(try (block) (catch e (block (rethrow);))) (assignment on 1);'],
    [
      'switch (a) { case 1: l: m: case 2: n: b; default: }',
      '(switch a [l m (constantPattern 1) (constantPattern 2) (labeled n b;)] +hasDefault)',
    ],
  ])('%s', (source, shape) => expect(statementShape(source)).toBe(shape));
});

describe('await and yield depend on the body', () => {
  test.each([
    ['async', 'await a;', '(await a);'],
    ['', 'await - a;', '(binary - await a);'],
    ['async', 'await - a;', '(await (prefix - a));'],
    ['async', 'await for (a in b) {}', '(for (forIn +isAwait a b) (block))'],
    ['sync*', 'yield * a;', '(yield +isStar a)'],
    ['', 'yield * a;', '(binary * yield a);'],
  ])('%s { %s }', (modifier, source, shape) => expect(statementShape(source, undefined, modifier)).toBe(shape));
});

test('a case holds an expression below 3.0, and a pattern from then on', () => {
  const source = 'switch (a) { case A(b): }';
  expect(statementShape(source, version(2, 19))).toBe('(switch a (constantPattern (call A b)))');
  expect(statementShape(source, version(3, 0))).toBe('(switch a (objectPattern `A` (constantPattern b)))');
});

describe('patterns', () => {
  test.each([
    [
      'a || > 1 && <= 2',
      '(orPattern (constantPattern a) (andPattern (relationalPattern > 1) (relationalPattern <= 2)))',
    ],
    ['>= a | b', '(relationalPattern >= (binary | a b))'],
    ['T a when b', '[(variablePattern a `T`) b]'],
    ['T when b', '[(constantPattern T) b]'],
    ['T? a', '(variablePattern a `T?`)'],
    ['final a?', '(nullCheckPattern (variablePattern a +isFinal))'],
    ['a as T?', '(castPattern (constantPattern a) `T?`)'],
    ['p.A.b!', '(nullAssertPattern (constantPattern (property b (property A p))))'],
    ['-1!', '(nullAssertPattern (constantPattern (prefix - 1)))'],
    ['const A<B>.c()!', '(nullAssertPattern (constantPattern (call (property c (instantiation A `B`)))))'],
    ['const (a + b)', '(constantPattern (parenthesized (binary + a b)))'],
    ['(_)', '(variablePattern _)'],
    ['(_,)', '(recordPattern (variablePattern _))'],
    ['(A, B) a', '(variablePattern a (recordType `A` `B`))'],
    ['<T>[..., ...var a]', '(listPattern `T` (restPattern) (restPattern (variablePattern a)))'],
    ['<A, B>{a: _, ...}', '(mapPattern `A` `B` [a (variablePattern _)])'],
    ['p.A<T>(:var b as C)', '(objectPattern `p.A<T>` [b (castPattern (variablePattern b) `C`)])'],
    ['.a || const .b()', '(orPattern (constantPattern (shorthand a)) (constantPattern (call (shorthand b))))'],
  ])('%s', (source, shape) => expect(patternShape(source)).toBe(shape));
});

test.each([
  ['case _ when a?[0]: b;', 'case _ when (a?[0]): b;'],
  ['case _ when a?[0]: return;', 'case _ when (a?[0]): return;'],
  ['case _ when a ? [0] : b: c;', 'case _ when (a ? [0] : b): c;'],
  ['case _ when a ? [0] : b: return;', 'case _ when (a ? [0] : b): return;'],
  ['case _ when a: b?[0]; default: c ? [0] : d;', 'case _ when (a): b?[0]; default: c ? [0] : d;'],
])('a guard leaves the last colon to its case: %s', (cases, bracketed) => {
  const guard = /\(parenthesized (a|\((?:[^()]|\([^()]*\))*\))\)/;
  expect(statementShape(`switch (x) { ${cases} }`)).toBe(
    statementShape(`switch (x) { ${bracketed} }`).replace(guard, '$1'),
  );
});
