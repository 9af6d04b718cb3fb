import { it } from 'vitest';
import { expectFindings } from './harness.ts';

const PRELUDE = `// No imports.
`;
const check = (code, options = {}) => expectFindings(PRELUDE + code, { onlyCodes: [130], ...options });

it('finds the names that only dart2js keeps', () => {
  check(`
    a<T>() => T.toString() == 'int'; // finds: 130
    b(Object v) { final name = v.runtimeType.toString(); switch (name) { case 'String': return 1; } } // finds: 130
    c<T>() => '$T'.startsWith('List<'); // finds: 130
    d(Object v) => '\${v.runtimeType}' != 'bool'; // finds: 130
    e(Type type) => type.toString() == 'double'; // finds: 130
  `);
});

it('passes other names and other values', () => {
  check(`
    a<T>() => T.toString() == 'Invoice';
    b(Object type) => type.toString() == 'int';
    c<T>() => T == int ? 'int' : '$T';
  `);
});
