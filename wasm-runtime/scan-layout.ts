/** Addresses in the scanner kernel's memory. The host fills the tables once, and the slots before each call. */
export enum ScanLayout {
  // Slots that hold the address of each output array.
  Kinds = 0,
  Starts = 4,
  Ends = 8,
  Values = 12,
  Declared = 16,
  Filter = 20,
  FilterMask = 24,

  // Slots that hold results.
  Error = 28,
  ErrorOffset = 32,
  DeclaredCount = 36,
  DeclaresExtension = 40,
  LastDirective = 44,

  /** Sixteen bytes of ones and then sixteen of zeros, from which a mask for any length can be loaded. */
  Masks = 64,
  /** A `ByteClass` for each byte. */
  ByteClasses = 256,
  /** The only keyword that a word can be, by the top ten bits of its hash. */
  KeywordSlots = 512,
  /** Sixteen zero-padded bytes for each kind. */
  KeywordTexts = 1536,
  /** For each kind, 256 bytes: the kind of the punctuation that is one character longer. Row 0 starts a token. */
  Punctuation = 4096,
  /** For each slot, the address of its URI in the pool, or 0. The pool is emptied when it is full. */
  UriSlots = 32768,
  UriSlotCount = 16384,
  UriPool = UriSlots + UriSlotCount * 4,
  /** With its quotes. A longer one is left to the parser. */
  LongestUri = 500,
  Source = 1 << 20,
  /** Zero bytes after the source, so that a vector load may run past its end. */
  Padding = 48,
}

export enum ByteClass {
  Invalid,
  Space,
  Word,
  Digit,
  Quote,
  Slash,
  Dot,
  Open,
  Close,
  Single,
  Operator,
}

/** How far the scanner looks for the end of type parameters before it assumes that they follow a declared name. */
export const TYPE_PARAMETER_LOOKAHEAD: number = 256;
