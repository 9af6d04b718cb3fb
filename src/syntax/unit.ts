import { type Outline, type PlainDirective, type Scan, ScanError } from '../../wasm-runtime/token.ts';
import type { Block, Expression, FunctionBody } from './ast.ts';
import { ClassBody } from './class-body.ts';
import { costs } from './costs.ts';
import { Cursor, type SyntaxFault } from './cursor.ts';
import {
  type ClassDeclaration,
  type Initializer,
  isClassLike,
  type MemberDeclaration,
  type TopLevelDeclaration,
} from './declaration-ast.ts';
import { parseBodyContent } from './parse-bodies.ts';
import { parseDeclarations } from './parse-declarations.ts';
import { type Header, parseHeader } from './parse-directives.ts';
import { parseExpression } from './parse-expressions.ts';
import type { Tokens } from './tokens.ts';
import type { Version } from './version.ts';

export const CONFLICT_MESSAGE: string = 'this is the marker of a merge conflict';

const SCAN_ERRORS: Readonly<Record<ScanError, string>> = {
  [ScanError.None]: '',
  [ScanError.UnterminatedString]: 'this string never ends',
  [ScanError.UnterminatedComment]: 'this comment never ends',
  [ScanError.UnmatchedBracket]: 'this bracket has no partner',
  [ScanError.InvalidCharacter]: 'this character is not part of Dart',
  [ScanError.ConflictMarker]: CONFLICT_MESSAGE,
};

export function scanFaults(scan: Scan): SyntaxFault[] {
  return scan.error === ScanError.None
    ? []
    : [{ message: SCAN_ERRORS[scan.error], offset: scan.errorOffset, isLimit: false }];
}

/** A parsed file. Members, bodies and initializers are parsed when first asked for, so `faults` can grow. */
export class Unit {
  readonly faults: SyntaxFault[] = [];
  private readonly classBodies: Map<ClassDeclaration, ClassBody> = new Map();
  private outline: Outline | undefined;
  readonly header: Header;
  readonly declarations: readonly TopLevelDeclaration[];

  constructor(
    readonly tokens: Tokens,
    readonly version: Version,
    /** Hears of each request for a member's body, which is no part of the file's API. */
    private readonly onBodyRead?: () => void,
    plainDirectives?: readonly PlainDirective[],
  ) {
    costs.filesParsed++;
    const cursor = this.cursorAt(0);
    this.header = parseHeader(cursor, plainDirectives);
    this.declarations = parseDeclarations(cursor);
  }

  parseMembers(owner: ClassDeclaration): readonly MemberDeclaration[] {
    return this.bodyOf(owner).all;
  }

  bodyOf(owner: ClassDeclaration): ClassBody {
    let body = this.classBodies.get(owner);
    if (!body) {
      this.outline ??= this.tokens.outline();
      body = new ClassBody(this.cursorAt(owner.opening), owner, this.outline);
      this.classBodies.set(owner, body);
    }
    return body;
  }

  parseBody(body: FunctionBody): Block | Expression {
    this.onBodyRead?.();
    body.content ??= this.parseExactly(body.opening, body.end, (cursor) => parseBodyContent(cursor, body));
    return body.content;
  }

  parseInitializer(initializer: Initializer): Expression {
    initializer.content ??= this.parseExactly(initializer.start, initializer.end, (cursor) => parseExpression(cursor));
    return initializer.content;
  }

  parseEverything(): void {
    for (const declaration of this.declarations) {
      for (const member of isClassLike(declaration) ? this.parseMembers(declaration) : [declaration]) {
        if ('body' in member && member.body) this.parseBody(member.body);
        if (member.kind === 'variable' && member.initializer) this.parseInitializer(member.initializer);
      }
    }
  }

  private parseExactly<Result>(start: number, end: number, parse: (cursor: Cursor) => Result): Result {
    const cursor = this.cursorAt(start);
    const result = parse(cursor);
    if (cursor.at < end) cursor.fail("';'");
    return result;
  }

  private cursorAt(token: number): Cursor {
    return new Cursor(this.tokens, this.version, this.faults, token);
  }
}
