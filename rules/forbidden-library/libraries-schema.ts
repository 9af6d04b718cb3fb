import { z } from 'zod';

const diagnostic = {
  code: z.int().min(0),
  name: z.string().regex(/^[a-z-]+$/),
  help: z.string().endsWith('.'),
  docsUrl: z.url(),
};
const names = z.array(z.string().regex(/^\w+$/)).min(1);

/** The build holds libraries.json to this, so that a check need not load zod. */
export const librariesSchema = z.strictObject({
  forbidden: z.array(z.strictObject({ ...diagnostic, uris: z.array(z.string().regex(/^(?:dart|package):/)).min(1) })),
  ffi: z.strictObject(diagnostic),
  unavailable: z.strictObject({ ...diagnostic, available: names, availableWithFlutter: names }),
});

export type Libraries = z.infer<typeof librariesSchema>;
