import { reportJsonSchema } from '../src/findings/schema.ts';
import { configurationJsonSchema } from '../src/policy/configuration-schema.ts';
import { installedPath } from '../src/project/installation.ts';
import { writeAtomically } from '../src/project/write-atomically.ts';

writeAtomically(installedPath('docs', 'report.schema.json'), reportJsonSchema());
writeAtomically(installedPath('docs', 'configuration.schema.json'), configurationJsonSchema());
