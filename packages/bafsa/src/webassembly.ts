// Node's types leave WebAssembly to the DOM library.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: unknown };
};

export type ViewType<View> = new (buffer: ArrayBuffer, offset: number, length: number) => View;

/** Makes copies of a kernel, each with its own memory. It is compiled for the first. `host` is what it may call. */
export function kernelMaker<Exports>(bytes: Uint8Array): (host?: object) => Exports {
  let compiled: object | undefined;
  return (host) => {
    compiled ??= new WebAssembly.Module(bytes);
    return new WebAssembly.Instance(compiled, { host }).exports as Exports;
  };
}
