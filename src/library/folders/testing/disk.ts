// A directory in memory, with as much of the File System Access API as the library uses.

const failure = (name) => new DOMException(name, name);

export class MemoryDisk {
  /** By name: `{ text, modified }`. Replacing a file makes a new object, as it makes a new inode. */
  files = new Map();

  put(name, text) {
    const file = { text, modified: Date.now() };
    this.files.set(name, file);
    return file;
  }

  /** A handle whose every operation awaits `step(what)` first, where anything else may happen. */
  handle(step) {
    const fileOf = (name) => {
      const found = this.files.get(name);
      if (!found) throw failure('NotFoundError');
      const { text, modified } = found;
      const part = (bytes) => ({
        size: bytes.length,
        lastModified: modified,
        slice: (start, end) => part(bytes.slice(start, end)),
        arrayBuffer: async () => {
          await step('read');
          if (this.files.get(name)?.modified !== modified) throw failure('NotReadableError');
          return bytes.buffer;
        },
      });
      return part(new TextEncoder().encode(text));
    };
    const writable = (name) => {
      const parts = [];
      return {
        write: (content) =>
          step('write').then(async () =>
            parts.push(new Uint8Array((await content.arrayBuffer?.()) ?? content)),
          ),
        close: async () => {
          await step('close');
          this.put(name, Buffer.concat(parts).toString());
          await step('closed');
        },
        abort: async () => {},
      };
    };
    const fileHandle = (name) => ({
      kind: 'file',
      name,
      getFile: () => step('stat').then(() => fileOf(name)),
      createWritable: () => step('open').then(() => writable(name)),
    });
    const { files } = this;
    return {
      async *values() {
        yield* [...files.keys()].map(fileHandle);
      },
      getFileHandle: async (name, { create }) => {
        await step('find');
        if (create && !files.has(name)) this.put(name, '');
        if (!files.has(name)) throw failure('NotFoundError');
        return fileHandle(name);
      },
    };
  }
}
