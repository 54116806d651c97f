/** The part of JavaScript's WebAssembly interface that is used here. TypeScript declares it only for browsers. */
interface Interface {
  Module: new (binary: Uint8Array) => WasmModule;
  Instance: new (module: WasmModule, imports: object) => { readonly exports: Record<string, unknown> };
  Memory: new (limits: { initial: number }) => { readonly buffer: ArrayBuffer; grow(pages: number): number };
  Global: new (type: { value: string; mutable: boolean }) => object;
}

export type WasmModule = object;

export const { WebAssembly } = globalThis as unknown as { WebAssembly: Interface };
