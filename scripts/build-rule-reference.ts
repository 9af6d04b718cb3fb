import { installedPath } from '../src/project/installation.ts';
import { writeAtomically } from '../src/project/write-atomically.ts';
import { ruleReference } from './rule-reference.ts';

writeAtomically(installedPath('docs', 'rules.md'), ruleReference());
