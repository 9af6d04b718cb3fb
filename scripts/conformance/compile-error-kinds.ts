// Tells from a co19 test's folder and description whether its error is one of fit. The markers say only "unspecified".

/** The first kind that matches counts. */
const WORDING: Readonly<Record<string, RegExp>> = {
  overrides:
    /\boverrid\w+ .*(?:subtype|parameters|return type)|(?:not|n't) (?:a )?(?:correct|valid) override|(?:does not|doesn't) implement (?:all|an? |some|the (?:method|member|getter|setter))|unimplemented/i,
  arguments:
    /(?:too (?:many|few)|fewer|extra|wrong number of|missing) (?:\w+ ){0,2}arguments?|(?:required|named) (?:\w+ )?(?:argument|parameter)s? (?:is|are) (?:missing|not (?:specified|provided|passed))|(?:fewer|more) (?:\w+ ){0,2}parameters|parameters mismatch|(?:unknown|wrong|undeclared) named (?:argument|parameter)/i,
  'undefined names and members':
    /\bundefined\b|undeclared|(?:not|n't) (?:been )?(?:declared|defined|in scope|accessible|exported|imported)|inaccessible|non-?existent|(?:not|n't) exist|(?:has no|(?:not|n't) (?:have|declare|define)) (?:an? |the )?(?:\w+ ){0,2}(?:member|method|getter|setter|operator|constructor)|there(?: is|'s| are|'re) no (?:\w+ ){0,2}(?:member|method|getter|setter|operator|constructor|applicable extension)|no such (?:member|method|getter|setter|operator|constructor)/i,
  'nullable receivers':
    /(?:call|access|invoke|read)\w* .*(?:on|of) an expression whose type is potentially nullable|nullable receiver|receiver .*nullable/i,
  'await and for-in':
    /incompatible with await|error .*await .*extension type|(?:not|n't) (?:implement |an? |a subtype of )?`?(?:Iterable|Stream)/i,
  assignability:
    /(?:not|n't|non-) ?assignable to|error .*when assigning|may complete normally|(?:may not|cannot|can't|can not) be assigned to (?:the |a |an )?(?:\w+ )?(?:type|`?bool|`?[A-Z]\b)|(?:not|n't) (?:of type |an? )?`?bool\b|(?:wrong|incompatible) (?:static )?type\b(?! (?:arg|param))/i,
};

/** The tests that are about one kind by their place or name, whatever their words. */
const PATHS: Readonly<Record<string, RegExp>> = {
  overrides: /\/Correct_Member_Overrides\/|^Language\/Classes\/.*\/override_|\/inference\/.*override_inference/,
  arguments: /\/Binding_Actuals_to_Formals\//,
  'undefined names and members':
    /\/Expressions\/(?:Lookup|Lexical_Lookup|Property_Extraction)\/|\/(?:Unqualified|Function_Expression|Ordinary)_Invocation\/|lookup_failed|assignment_failed/,
  assignability:
    /\/Expressions\/.*static_type|\/Statements\/Return\/a?sync_non_generator|\/Yield\w*\/static_type|\/int-to-double\//,
};

/** These are about grammar and constant evaluation, whatever their words. */
const OTHER_PATH = /^Language\/Reference\/|\/Constants\/|\/Constant-update-2018\/|\/syntax_\w+\.dart$/;
/** Each of these puts a value where its type is no subtype of the one that is wanted. */
const GENERATED_FOLDER = /^TypeSystem\/subtyping\/static\/generated\//;

export const GENERATED_KIND: string = 'assignability (generated)';

function descriptionOf(text: string): string {
  const [, description = ''] = /@description([\s\S]*?)(?:@\w+|\n(?!\/\/\/))/.exec(text) ?? [];
  return description.replace(/\s*\/\/\/\s*/g, ' ').trim();
}

function firstMatch(patterns: Readonly<Record<string, RegExp>>, text: string): string | undefined {
  return Object.keys(patterns).find((kind) => patterns[kind].test(text));
}

/** Undefined for a test of any other error. `relative` is its path in the suite. */
export function kindOfTest(text: string, relative: string): string | undefined {
  if (GENERATED_FOLDER.test(relative)) return GENERATED_KIND;
  if (OTHER_PATH.test(relative)) return undefined;
  const description = descriptionOf(text);
  return firstMatch(PATHS, relative) ?? firstMatch(WORDING, description);
}
