import { type Block, type Run, textOfRuns } from '../output/tree.ts';

const PREFIX = 'object:';

/**
 * What macros pass around but cannot spell: diverted blocks, equations, pictures. Each is printed as the special
 * character `\[NAME]`. Equal objects have one name, so equal troff text means equal output.
 */
export class ObjectStore {
  private readonly names = new Map<string, string>();
  private readonly objects = new Map<string, { object: Block | Run; size: number }>();
  /** Of all the objects, in characters. */
  size = 0;

  /** The object must not change afterwards. */
  nameOf(object: Block | Run): string {
    const key = JSON.stringify(object);
    const known = this.names.get(key);
    if (known) return known;
    const name = PREFIX + this.names.size;
    this.names.set(key, name);
    this.objects.set(name, { object, size: key.length });
    this.size += key.length;
    return name;
  }

  get(name: string): Block | Run | undefined {
    return this.objects.get(name)?.object;
  }

  sizeOf(name: string): number {
    return this.objects.get(name)?.size ?? 0;
  }

  textOf(name: string): string | undefined {
    const object = this.get(name);
    return object && ('runs' in object ? textOfRuns(object.runs) : object.text);
  }
}
