import type { Rule } from '../rule.ts';
import { deferredInMixinCrash } from './deferred-in-mixin.ts';
import { dynamicMemberCrash } from './dynamic-members.ts';
import { overrideCrash } from './overrides.ts';

export const compilerCrashes: readonly Rule[] = [dynamicMemberCrash, deferredInMixinCrash, overrideCrash];
