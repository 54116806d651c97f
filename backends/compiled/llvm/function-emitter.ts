import type { Linker } from "../linker.ts";
import type { Access, Body, Call, Expr, Func, Statement, Type, Variable } from "../low/ir.ts";
import { binaryInstruction, floatLiteral, isComparison, TYPES, unaryInstruction } from "./instructions.ts";

/** What the functions of one module have in common. */
export interface ModuleScope {
  readonly linker: Linker;
  readonly globals: Map<string, Type>;
}

/** Writes one function as LLVM IR. Locals are `alloca`s, which `opt` promotes. */
export class FunctionEmitter {
  readonly #scope: ModuleScope;
  readonly #lines: string[] = [];
  #names = 0;
  #usesMemory = false;
  /** A piece's first parameter is its frame. Pointers to that are made once, as most of its text is frame accesses. */
  #hasFrame = false;
  /** The current basic block has had its terminator. */
  #ended = false;

  constructor(scope: ModuleScope) {
    this.#scope = scope;
  }

  emit(func: Func, { locals, statements }: Body, attributes: string): string {
    this.#hasFrame = func.origin === "piece";
    if (this.#hasFrame) {
      const frame = this.#address({ op: "local", type: "i32", index: 0 }, 0);
      for (const [type, name] of Object.entries(TYPES)) this.#add(`%${type} = bitcast ${frame} to ${name}*`);
    }
    this.#list(statements);
    if (!this.#ended) this.#end(func.result || func.halts ? "unreachable" : "ret void");
    const params = func.params.map((type, i) => `${TYPES[type]} %a${i}`);
    return [
      `define internal ${func.result ? TYPES[func.result] : "void"} @${func.name}(${params.join(", ")}) ${attributes} {`,
      ...locals.map((type, i) => `  %l${i} = alloca ${TYPES[type]}`),
      ...func.params.map((type, i) => `  store ${params[i]}, ${TYPES[type]}* %l${i}`),
      ...(this.#usesMemory ? ["  %memory = load i8*, i8** @.memory"] : []),
      ...this.#lines,
      "}\n",
    ].join("\n");
  }

  #add(instruction: string): void {
    this.#lines.push(`  ${instruction}`);
  }

  readonly #value = (instruction: string): string => {
    const name = `%t${this.#names++}`;
    this.#add(`${name} = ${instruction}`);
    return name;
  };

  #end(terminator: string): void {
    if (!this.#ended) this.#add(terminator);
    this.#ended = true;
  }

  /** Starts a basic block. The one before goes to `next` unless it has ended. */
  #begin(label: string, next = label): void {
    this.#end(`br label %${next}`);
    this.#lines.push(`${label}:`);
    this.#ended = false;
  }

  #list(statements: readonly Statement[]): void {
    for (const statement of statements) if (!this.#ended) this.#statement(statement);
  }

  #statement(statement: Statement): void {
    switch (statement.op) {
      case "set":
        return this.#add(`store ${this.#typed(statement.value)}, ${this.#variable(statement.target)}`);
      case "store": {
        const pointer = this.#pointer(statement, statement.value.type);
        const value = this.#typed(statement.value);
        return this.#add(
          `store ${statement.byte ? `i8 ${this.#value(`trunc ${value} to i8`)}` : value}, ${pointer}, align 1`,
        );
      }
      case "copy": {
        const args = `${this.#address(statement.to, 0)}, ${this.#address(statement.from, 0)}, ${this.#typed(statement.bytes)}`;
        return this.#add(`call void @llvm.memmove.p0i8.p0i8.i32(${args}, i1 false)`);
      }
      case "do":
        this.#add(this.#call(statement, "void"));
        if ("origin" in statement.callee && statement.callee.halts) this.#end("unreachable");
        return;
      case "if": {
        const id = this.#names++;
        const otherwise = statement.alternate.length > 0 ? `else${id}` : `fi${id}`;
        this.#end(`br i1 ${this.#condition(statement.condition)}, label %then${id}, label %${otherwise}`);
        this.#begin(`then${id}`);
        this.#list(statement.consequent);
        if (statement.alternate.length > 0) this.#begin(otherwise, `fi${id}`);
        this.#list(statement.alternate);
        return this.#begin(`fi${id}`);
      }
      case "switch": {
        const end = `switch${this.#names++}`;
        const jumps = statement.cases.flatMap(({ values }, i) =>
          values.map((value) => `i32 ${value}, label %${end}.${i}`),
        );
        this.#end(`switch ${this.#typed(statement.value)}, label %${end} [ ${jumps.join("  ")} ]`);
        for (const [i, { body }] of statement.cases.entries()) {
          this.#begin(`${end}.${i}`, end);
          this.#list(body);
        }
        return this.#begin(end);
      }
      case "block":
        this.#list(statement.body);
        return this.#begin(`exit${statement.label}`);
      case "loop":
        this.#begin(`again${statement.label}`);
        this.#list(statement.body);
        return this.#begin(`exit${statement.label}`, `again${statement.label}`);
      case "leave":
        return this.#end(`br label %exit${statement.label}`);
      case "return":
        return this.#end(`ret ${statement.value ? this.#typed(statement.value) : "void"}`);
    }
  }

  #typed(expr: Expr): string {
    return `${TYPES[expr.type]} ${this.#expr(expr)}`;
  }

  #expr(expr: Expr): string {
    const type = TYPES[expr.type];
    switch (expr.op) {
      case "local":
      case "global":
        return this.#value(`load ${type}, ${this.#variable(expr)}`);
      case "const":
        return expr.type === "f64" ? floatLiteral(expr.value as number) : String(expr.value);
      case "static":
        return String(this.#scope.linker.numberOf(expr.of));
      case "unary":
        return this.#value(unaryInstruction(expr.operator, expr.a.type, expr.type, this.#expr(expr.a)));
      case "binary": {
        const { name, isBit } = this.#binary(expr);
        return isBit ? this.#value(`zext i1 ${name} to i32`) : name;
      }
      case "select": {
        const arms = `${this.#typed(expr.a)}, ${this.#typed(expr.b)}`;
        return this.#value(`select i1 ${this.#condition(expr.condition)}, ${arms}`);
      }
      case "opaque":
        this.#add(`store volatile ${this.#typed(expr.a)}, ${type}* @.opaque.${expr.type}`);
        return this.#value(`load volatile ${type}, ${type}* @.opaque.${expr.type}`);
      case "load": {
        const loaded = this.#value(`load ${expr.byte ? "i8" : type}, ${this.#pointer(expr, expr.type)}, align 1`);
        return expr.byte ? this.#value(`zext i8 ${loaded} to i32`) : loaded;
      }
      case "call":
        return this.#value(this.#call(expr, type));
    }
  }

  #binary({ operator, a, b }: Extract<Expr, { op: "binary" }>): { name: string; isBit: boolean } {
    const instruction = binaryInstruction(operator, a.type, this.#expr(a), this.#expr(b), this.#value);
    return { name: this.#value(instruction), isBit: isComparison(operator) };
  }

  #condition(expr: Expr): string {
    const { name, isBit } = expr.op === "binary" ? this.#binary(expr) : { name: this.#expr(expr), isBit: false };
    return isBit ? name : this.#value(`icmp ne i32 ${name}, 0`);
  }

  #variable(variable: Variable): string {
    if (variable.op === "local") return `${TYPES[variable.type]}* %l${variable.index}`;
    this.#scope.globals.set(variable.name, variable.type);
    return `${TYPES[variable.type]}* @${variable.name}`;
  }

  #address(address: Expr, offset: number): string {
    this.#usesMemory = true;
    const base = this.#value(`getelementptr i8, i8* %memory, ${this.#typed(address)}`);
    return `i8* ${offset === 0 ? base : this.#value(`getelementptr i8, i8* ${base}, i32 ${offset}`)}`;
  }

  #pointer({ address, offset, byte }: Access, type: Type): string {
    if (this.#hasFrame && address.op === "local") {
      const name = TYPES[type];
      return `${name}* ${this.#value(`getelementptr ${name}, ${name}* %${type}, i32 ${offset / (type === "i32" ? 4 : 8)}`)}`;
    }
    const bytes = this.#address(address, offset);
    return byte ? bytes : `${TYPES[type]}* ${this.#value(`bitcast ${bytes} to ${TYPES[type]}*`)}`;
  }

  #call({ callee, args }: Call, result: string): string {
    const values = args.map((arg) => this.#typed(arg)).join(", ");
    if ("origin" in callee) {
      this.#scope.linker.funcs.add(callee);
      return `call ${result} @${callee.name}(${values})`;
    }
    const target = this.#value(`call i8* @.slot(${this.#typed(callee)})`);
    const pointer = `${result} (${args.map((arg) => TYPES[arg.type]).join(", ")})*`;
    return `call ${result} ${this.#value(`bitcast i8* ${target} to ${pointer}`)}(${values})`;
  }
}
