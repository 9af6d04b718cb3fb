import fs from 'node:fs';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { Analyzer } from '../../../src/check/run-analysis.ts';
import { PROGRAMS } from './edit-slots.ts';
import { editableApp } from './project.ts';

test.each(PROGRAMS)(
  'after any edits to %s, a cached check equals a cold one and finds what an exhaustive one does',
  async (_, SLOTS) => {
    const NAMES = Object.keys(SLOTS);
    const edit = fc.record({
      name: fc.constantFrom(...NAMES),
      slot: fc.nat(),
      line: fc.nat(),
      removes: fc.nat(15).map((roll) => roll === 0),
    });
    let findings = 0;
    await fc.assert(
      fc.property(
        fc.array(fc.array(edit, { minLength: 1, maxLength: 2 }), { minLength: 12, maxLength: 12 }),
        (rounds) => {
          const lines = Object.fromEntries(NAMES.map((name) => [name, SLOTS[name].map(([first]) => first)]));
          const app = editableApp({
            main: "import 'user.dart';",
            ...Object.fromEntries(NAMES.map((name) => [name, lines[name].join('\n')])),
          });
          app.warm();
          for (const edits of rounds) {
            for (const { name, slot, line, removes } of edits) {
              const choices = SLOTS[name][slot % SLOTS[name].length];
              lines[name][slot % SLOTS[name].length] = choices[line % choices.length];
              if (removes) fs.rmSync(app.fileOf(name), { force: true });
              else app.write(name, lines[name].join('\n'));
            }
            const cold = app.cold();
            expect(app.warm().report).toEqual(cold);
            expect(app.cold({ exhaustive: true }).findings).toEqual(cold.findings);
            findings += cold.findings.length;
          }
        },
      ),
      { seed: 11, numRuns: Number(process.env.EDIT_RUNS ?? 6), endOnFailure: true },
    );
    expect(findings).toBeGreaterThan(20);
  },
);

test.each(PROGRAMS)(
  'after any unsaved edits to %s, broken ones too, a live check finds what a cold one does',
  async (_, SLOTS) => {
    const NAMES = Object.keys(SLOTS);
    const edit = fc.record({
      name: fc.constantFrom(...NAMES),
      slot: fc.nat(),
      line: fc.nat(),
      fate: fc.constantFrom('keep', 'keep', 'keep', 'save', 'close', 'break'),
    });
    let findings = 0;
    await fc.assert(
      fc.property(fc.array(edit, { minLength: 20, maxLength: 20 }), (edits) => {
        const lines = Object.fromEntries(NAMES.map((name) => [name, SLOTS[name].map(([first]) => first)]));
        const app = editableApp({
          main: "import 'user.dart';",
          ...Object.fromEntries(NAMES.map((name) => [name, lines[name].join('\n')])),
        });
        const analyzer = new Analyzer({ cwd: app.root, sdk: 'embedded' }, true);
        const overlay = new Map();
        for (const { name, slot, line, fate } of edits) {
          const choices = SLOTS[name][slot % SLOTS[name].length];
          lines[name][slot % SLOTS[name].length] = choices[line % choices.length];
          const text = lines[name].join('\n');
          overlay.set(app.fileOf(name), fate === 'break' ? text.slice(0, line % text.length) : text);
          if (fate === 'save') app.write(name, text);
          if (fate === 'save' || fate === 'close') overlay.delete(app.fileOf(name));
          const cold = app.cold({ overlay }).findings;
          expect(analyzer.run(new Map(overlay)).report.findings).toEqual(cold);
          findings += cold.length;
        }
        // Nothing unsaved has reached the cache on disk.
        expect(app.warm().report).toEqual(app.cold());
      }),
      { seed: 12, numRuns: Number(process.env.EDIT_RUNS ?? 6), endOnFailure: true },
    );
    expect(findings).toBeGreaterThan(20);
  },
);
