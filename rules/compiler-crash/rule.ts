import type { Rule } from '../rule.ts';
import { deferredInMixinCrash } from './deferred-in-mixin.ts';
import { dynamicMemberCrashes } from './dynamic-members.ts';
import { overrideCrash } from './overrides.ts';

export const compilerCrashes: readonly Rule[] = [...dynamicMemberCrashes, deferredInMixinCrash, overrideCrash];
