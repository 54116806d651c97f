import { HEADER, HEADER_BYTES, MEMORY_END, NOTICES, OUTPUT, SCRATCH_BYTES } from "../runtime/layout.ts";

// Typed pointers are all that LLVM 14 takes by default, and LLVM 19 still reads them. Names that start with a dot are
// the driver's own.

/** The driver writes this once the module is compiled. A header, notices and output then follow for each program. */
export const STARTED = "parity\n";

/** `nobuiltin` keeps LLVM from turning `pow` into arithmetic that rounds differently. */
export const HOST_FUNCTIONS = `
@.memory = internal global i8* null
@.jump = internal global [512 x i8] zeroinitializer, align 16
@.format = private constant [5 x i8] c"%.*e\\00"
@.opaque.i32 = internal global i32 0
@.opaque.i64 = internal global i64 0
@.opaque.f64 = internal global double 0.0

declare i8* @calloc(i64, i64)
declare i8* @fdopen(i32, i8*)
declare i64 @fwrite(i8*, i64, i64, i8*)
declare i32 @fflush(i8*)
declare i32 @_setjmp(i8*) returns_twice
declare void @_longjmp(i8*, i32) noreturn
declare double @pow(double, double) nobuiltin
declare double @fmod(double, double) nobuiltin
declare i32 @snprintf(i8*, i64, i8*, ...) nobuiltin
declare double @strtod(i8*, i8**) nobuiltin
declare void @llvm.memmove.p0i8.p0i8.i32(i8*, i8*, i32, i1)
declare double @llvm.fabs.f64(double)
declare double @llvm.trunc.f64(double)
declare i32 @llvm.fptosi.sat.i32.f64(double)
declare i32 @llvm.fptoui.sat.i32.f64(double)
declare i64 @llvm.fptosi.sat.i64.f64(double)
declare i64 @llvm.fptoui.sat.i64.f64(double)

define internal i8* @.at(i32 %address) {
  %memory = load i8*, i8** @.memory
  %pointer = getelementptr i8, i8* %memory, i32 %address
  ret i8* %pointer
}

define internal void @host.halt() noreturn {
  call void @_longjmp(i8* bitcast ([512 x i8]* @.jump to i8*), i32 1)
  unreachable
}

; All of memory is there from the start, and costs nothing until it is touched.
define internal void @host.reserve(i32 %end) {
  ret void
}

define internal double @host.pow(double %a, double %b) {
  %result = call double @pow(double %a, double %b) nobuiltin
  ret double %result
}

define internal double @host.fmod(double %a, double %b) {
  %result = call double @fmod(double %a, double %b) nobuiltin
  ret double %result
}

define internal void @host.snprintf(i32 %address, i32 %precision, double %value) {
  %text = call i8* @.at(i32 %address)
  %format = bitcast [5 x i8]* @.format to i8*
  call i32 (i8*, i64, i8*, ...) @snprintf(i8* %text, i64 ${SCRATCH_BYTES}, i8* %format, i32 %precision, double %value)
  ret void
}

define internal double @host.strtod(i32 %address) {
  %text = call i8* @.at(i32 %address)
  %value = call double @strtod(i8* %text, i8** null)
  ret double %value
}
`;

export interface DriverFacts {
  readonly programs: number;
  readonly fuel: number;
  /** Each slot of the table, as an `i8*` constant. */
  readonly slots: readonly string[];
  readonly data: Buffer;
  readonly dataStart: number;
}

const escapeByte = (byte: string): string => `\\${byte.charCodeAt(0).toString(16).padStart(2, "0")}`;

function bytesConstant(name: string, bytes: string): { definition: string; pointer: string } {
  const type = `[${bytes.length} x i8]`;
  return {
    definition: `${name} = private constant ${type} c"${bytes.replace(/["\\]|[^ -~]/g, escapeByte)}"`,
    pointer: `i8* bitcast (${type}* ${name} to i8*)`,
  };
}

/** `main`, which runs each program and writes what it left in memory. */
export function driver({ programs, fuel, slots, data, dataStart }: DriverFacts): string {
  const table = `[${slots.length} x i8*]`;
  const strings = bytesConstant("@.data", data.toString("latin1"));
  const mode = bytesConstant("@.mode", "w\0");
  const started = bytesConstant("@.started", STARTED);
  return `${strings.definition}
${mode.definition}
${started.definition}
@.table = private constant ${table} [${slots.join(", ")}]

define internal i8* @.slot(i32 %index) {
  %slot = getelementptr ${table}, ${table}* @.table, i32 0, i32 %index
  %function = load i8*, i8** %slot
  ret i8* %function
}

define internal void @.attempt(i32 %program) noinline optnone {
  %halted = call i32 @_setjmp(i8* bitcast ([512 x i8]* @.jump to i8*)) returns_twice
  %first = icmp eq i32 %halted, 0
  br i1 %first, label %start, label %end
start:
  call void @run(i32 %program, i32 ${dataStart + data.length}, i64 ${fuel})
  br label %end
end:
  ret void
}

define internal void @.send(i8* %file, i32 %address, i32 %counter) {
  %field = call i8* @.at(i32 %counter)
  %count.at = bitcast i8* %field to i32*
  %count = load i32, i32* %count.at
  %bytes = zext i32 %count to i64
  %start = call i8* @.at(i32 %address)
  call i64 @fwrite(i8* %start, i64 1, i64 %bytes, i8* %file)
  ret void
}

define i32 @main() {
entry:
  %memory = call i8* @calloc(i64 ${MEMORY_END}, i64 1)
  %refused = icmp eq i8* %memory, null
  br i1 %refused, label %no.memory, label %start
no.memory:
  ret i32 ${NO_MEMORY}
start:
  store i8* %memory, i8** @.memory
  %data = call i8* @.at(i32 ${dataStart})
  call void @llvm.memmove.p0i8.p0i8.i32(i8* %data, ${strings.pointer}, i32 ${data.length}, i1 false)
  %file = call i8* @fdopen(i32 1, ${mode.pointer})
  call i64 @fwrite(${started.pointer}, i64 1, i64 ${STARTED.length}, i8* %file)
  call i32 @fflush(i8* %file)
  br label %next
next:
  %program = phi i32 [ 0, %start ], [ %following, %next ]
  call void @.attempt(i32 %program)
  call i64 @fwrite(i8* %memory, i64 1, i64 ${HEADER_BYTES}, i8* %file)
  call void @.send(i8* %file, i32 ${NOTICES}, i32 ${HEADER.noticeBytes})
  call void @.send(i8* %file, i32 ${OUTPUT}, i32 ${HEADER.outputBytes})
  call i32 @fflush(i8* %file)
  %following = add i32 %program, 1
  %more = icmp slt i32 %following, ${programs}
  br i1 %more, label %next, label %end
end:
  ret i32 0
}
`;
}

/** The exit status when the system refuses the address space. */
export const NO_MEMORY = 71;
