import { it } from 'vitest';
import { expectFindings } from './harness.ts';

const PRELUDE = `import 'dart:ui';
`;
const check = (code, options = {}) => expectFindings(PRELUDE + code, { onlyCodes: [131], ...options });

it('finds the text of a dart:ui class taken apart', () => {
  check(`
    a(Color c) => c.toString().split('(0x')[1]; // finds: 131
    g(Offset? at) => at!.dx.toString().substring(1);
    h(Color tint) => tint.toString().substring(8); // finds: 131
    b(Color c) => c.toString();
    c(Brightness b) => b.toString().substring(11);
    d(DateTime t) => t.toString().split(' ');
    e(Locale l) => l.toString().split('_');
    class Mine extends Color { Mine() : super(0); String toString() => 'a b'; }
    f(Mine c) => c.toString().split(' ');
  `);
});
