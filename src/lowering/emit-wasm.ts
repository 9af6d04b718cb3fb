import type Binaryen from 'binaryen';
import type { CoreFunction, CoreModule, ResultType, Step, Value } from './core-ir.ts';
import { LoweringError } from './kernel-source.ts';

// A static import would be hoisted to the top of the bundle, and every command would wait a second for it.
const { default: binaryen } = await import('binaryen');

export interface EmittedWasm {
  binary: Uint8Array;
  text: string;
}

type Ref = Binaryen.ExpressionRef;

/** Addresses are compared as signed numbers, so memory stops at 2 GiB. */
const MAX_PAGES = 32768;

const TYPES: Readonly<Record<ResultType, Binaryen.Type>> = {
  int: binaryen.i32,
  bool: binaryen.i32,
  V128: binaryen.v128,
  void: binaryen.none,
};

function primitivesOf({
  i32,
  i8x16,
  i16x8,
  v128,
  memory,
}: Binaryen.Module): Record<string, (...operands: Ref[]) => Ref> {
  return {
    '+': i32.add,
    '-': i32.sub,
    '*': i32.mul,
    '&': i32.and,
    '|': i32.or,
    '^': i32.xor,
    '<<': i32.shl,
    '>>': i32.shr_s,
    '>>>': i32.shr_u,
    '==': i32.eq,
    '!=': i32.ne,
    '<': i32.lt_s,
    '<=': i32.le_s,
    '>': i32.gt_s,
    '>=': i32.ge_s,
    '!': i32.eqz,
    'v&': v128.and,
    'v|': v128.or,
    load8: (address) => i32.load8_u(0, 1, address),
    load16: (address) => i32.load16_u(0, 1, address),
    load32: (address) => i32.load(0, 1, address),
    load128: (address) => v128.load(0, 1, address),
    store8: (address, value) => i32.store8(0, 1, address, value),
    store32: (address, value) => i32.store(0, 1, address, value),
    store128: (address, value) => v128.store(0, 1, address, value),
    fill: (address, byte, length) => memory.fill(address, byte, length),
    trailingZeros: i32.ctz,
    countOnes: i32.popcnt,
    splat8: i8x16.splat,
    splat16: i16x8.splat,
    equal8: i8x16.eq,
    equal16: i16x8.eq,
    less8: i8x16.lt_s,
    subtract8: i8x16.sub,
    mask8: i8x16.bitmask,
  };
}

class Emitter {
  private readonly primitives: Record<string, (...operands: Ref[]) => Ref>;

  constructor(private readonly wasm: Binaryen.Module) {
    this.primitives = primitivesOf(wasm);
  }

  function({ name, isExported, parameters, locals, result, body }: CoreFunction): void {
    const ending = result === 'void' ? [] : [this.wasm.unreachable()];
    const code = this.wasm.block(null, [this.block(null, body), ...ending], TYPES[result]);
    const parameterType = binaryen.createType(parameters.map(({ type }) => TYPES[type]));
    this.wasm.addFunction(
      name,
      parameterType,
      TYPES[result],
      locals.map(({ type }) => TYPES[type]),
      code,
    );
    if (isExported) this.wasm.addFunctionExport(name, name);
  }

  private block(label: string | null, steps: Step[]): Ref {
    return this.wasm.block(
      label,
      steps.map((step) => this.step(step)),
    );
  }

  private step(step: Step): Ref {
    const { wasm } = this;
    switch (step.op) {
      case 'set': {
        const { name, slot } = step.variable;
        return slot === undefined
          ? wasm.global.set(name, this.value(step.value))
          : wasm.local.set(slot, this.value(step.value));
      }
      case 'evaluate':
        return step.value.type === 'void' ? this.value(step.value) : wasm.drop(this.value(step.value));
      case 'if':
        return wasm.if(this.value(step.condition), this.block(null, step.whenTrue), this.block(null, step.whenFalse));
      case 'loop': {
        const round = [
          this.block(`continue.${step.label}`, step.body),
          this.block(null, step.next),
          wasm.br(step.label),
        ];
        return wasm.block(`break.${step.label}`, [wasm.loop(step.label, wasm.block(null, round))]);
      }
      case 'break':
      case 'continue':
        return wasm.br(`${step.op}.${step.label}`);
      case 'switch':
        return this.switch(step);
      case 'return':
        return wasm.return(step.value && this.value(step.value));
    }
  }

  /** Nested blocks around a jump table: leaving the nth block lands in the nth case. */
  private switch({ label, subject, cases, otherwise }: Extract<Step, { op: 'switch' }>): Ref {
    const { wasm } = this;
    const size = Math.max(0, ...cases.flatMap(({ values }) => values)) + 1;
    const table = Array.from(
      { length: size },
      (_, value) => `${label}.${cases.findIndex(({ values }) => values.includes(value))}`,
    );
    let code = [wasm.switch(table, `${label}.-1`, this.value(subject))];
    for (const [index, { body }] of cases.entries()) {
      code = [wasm.block(`${label}.${index}`, code), this.block(null, body), wasm.br(`break.${label}`)];
    }
    return wasm.block(`break.${label}`, [wasm.block(`${label}.-1`, code), this.block(null, otherwise)]);
  }

  private value(value: Value): Ref {
    const { wasm } = this;
    switch (value.op) {
      case 'constant':
        return wasm.i32.const(value.value);
      case 'get': {
        const { name, slot, type } = value.variable;
        return slot === undefined ? wasm.global.get(name, TYPES[type]) : wasm.local.get(slot, TYPES[type]);
      }
      case 'primitive':
        return this.primitives[value.name](...value.operands.map((operand) => this.value(operand)));
      case 'call':
        return wasm.call(
          value.name,
          value.operands.map((operand) => this.value(operand)),
          TYPES[value.type],
        );
      case 'choose':
        return wasm.if(this.value(value.condition), this.value(value.whenTrue), this.value(value.whenFalse));
    }
  }
}

/** Builds the module in Binaryen, which validates and optimises it. */
export function emitWasm(core: CoreModule): EmittedWasm {
  const wasm = new binaryen.Module();
  try {
    wasm.setFeatures(binaryen.Features.SIMD128 | binaryen.Features.BulkMemory | binaryen.Features.BulkMemoryOpt);
    wasm.setMemory(1, MAX_PAGES, 'memory');
    for (const { variable, initial } of core.globals)
      wasm.addGlobal(variable.name, binaryen.i32, true, wasm.i32.const(initial));
    const emitter = new Emitter(wasm);
    for (const coreFunction of core.functions) emitter.function(coreFunction);
    if (!wasm.validate()) throw new LoweringError('Binaryen rejected the lowered kernel');
    binaryen.setOptimizeLevel(3);
    binaryen.setShrinkLevel(0);
    // V8's first tier does not inline Wasm calls, and the helpers run once per token.
    binaryen.setAlwaysInlineMaxSize(1000);
    for (const { name } of core.functions.filter(({ isNeverInlined }) => isNeverInlined)) {
      binaryen.setPassArgument('no-inline', name);
      wasm.runPasses(['no-inline']);
    }
    wasm.optimize();
    return { binary: wasm.emitBinary(), text: wasm.emitText() };
  } finally {
    wasm.dispose();
  }
}
