// A file system in memory. Its paths have no slash at the start, and that of the root is empty.

import type { FileChanges } from "./messages";

/** An error as Node gives it, which is how Go wants it. */
export class FileError extends Error {
  constructor(readonly code: string) {
    super(code);
  }
}

const largestFile = 256 << 20;
let serials = 0;

/** A file or a folder. */
export class Entry {
  readonly serial = ++serials;
  size: number;
  modified = Date.now();
  isChanged = false;

  constructor(
    readonly isFolder: boolean,
    private room = new Uint8Array(0),
  ) {
    this.size = room.length;
  }

  get content(): Uint8Array<ArrayBuffer> {
    return this.room.subarray(0, this.size);
  }

  resize(size: number) {
    if (size > largestFile) throw new FileError("EFBIG");
    if (size > this.room.length) {
      const room = new Uint8Array(Math.min(Math.max(size, 2 * this.size), largestFile));
      room.set(this.content);
      this.room = room;
    }
    this.room.fill(0, size, this.size);
    [this.size, this.modified, this.isChanged] = [size, Date.now(), true];
  }

  write(data: Uint8Array, at: number) {
    this.resize(Math.max(this.size, at + data.length));
    this.room.set(data, at);
  }
}

export function normalise(path: string): string {
  const parts: string[] = [];
  for (const part of path.split("/")) {
    if (part === "..") parts.pop();
    else if (part !== "" && part !== ".") parts.push(part);
  }
  return parts.join("/");
}

const parentOf = (path: string) => normalise(`${path}/..`);

export class MemoryFiles {
  private readonly entries = new Map([["", new Entry(true)]]);
  private readonly removed = new Set<string>();

  find(path: string): Entry | undefined {
    return this.entries.get(normalise(path));
  }

  get(path: string): Entry {
    const entry = this.find(path);
    if (!entry) throw new FileError("ENOENT");
    return entry;
  }

  /** Puts an entry at a path, in place of any that is there. */
  put(path: string, entry: Entry): Entry {
    if (!this.get(parentOf(path)).isFolder) throw new FileError("ENOTDIR");
    this.entries.set(normalise(path), entry);
    entry.isChanged = true;
    return entry;
  }

  remove(path: string) {
    this.entries.delete(normalise(path));
    this.removed.add(normalise(path));
  }

  list(folder: string): string[] {
    const paths = [...this.entries.keys()].filter((path) => path !== "" && parentOf(path) === normalise(folder));
    return paths.map((path) => path.slice(path.lastIndexOf("/") + 1));
  }

  rename(from: string, to: string) {
    const entry = this.get(from);
    if (normalise(from) === normalise(to)) return;
    if (`${normalise(to)}/`.startsWith(`${normalise(from)}/`) || normalise(from) === "") throw new FileError("EINVAL");
    if (this.find(to)?.isFolder) throw new FileError("EISDIR");
    this.put(to, entry);
    for (const name of this.list(from)) this.rename(`${from}/${name}`, `${to}/${name}`);
    this.remove(from);
  }

  /** Takes in what the page or the other model has changed. */
  apply(changes: FileChanges) {
    for (const [name, content] of changes) {
      const path = normalise(name);
      if (path === "") continue;
      if (content === null) {
        this.entries.delete(path);
        continue;
      }
      this.entries.set(path, new Entry(false, content));
      for (let folder = parentOf(path); !this.entries.has(folder); folder = parentOf(folder)) {
        this.entries.set(folder, new Entry(true));
      }
    }
  }

  /** Returns what programs have changed since the last call. */
  takeChanges(): FileChanges {
    const changes: FileChanges = new Map([...this.removed].map((path) => [path, null]));
    this.removed.clear();
    for (const [path, entry] of this.entries) {
      if (entry.isChanged && !entry.isFolder) changes.set(path, entry.content.slice());
      entry.isChanged = false;
    }
    return changes;
  }
}
