// Go's package os reaches files through the globals fs, path and process, as Node has them. These stand in for the little that it uses.

import { Entry, FileError, normalise, type MemoryFiles } from "./files";

const constants = { O_WRONLY: 1, O_RDWR: 2, O_CREAT: 64, O_EXCL: 128, O_TRUNC: 512, O_APPEND: 1024, O_DIRECTORY: 65536 };

interface OpenFile {
  entry: Entry;
  flags: number;
  at: number;
}

function fail(code: string): never {
  throw new FileError(code);
}

function statOf({ serial, isFolder, size, modified }: Entry) {
  const times = { atimeMs: modified, mtimeMs: modified, ctimeMs: modified };
  const owner = { dev: 1, rdev: 0, uid: 0, gid: 0, nlink: 1, mode: isFolder ? 0o40777 : 0o100666 };
  return { ...times, ...owner, ino: serial, size, blksize: 4096, blocks: Math.ceil(size / 512), isDirectory: () => isFolder };
}

/** Node's form of an operation, which gives its outcome to a last argument. It waits its turn, so that Go is not entered twice. */
function withCallback(operation: (...args: never[]) => unknown) {
  return (...args: unknown[]) => {
    const callback = args.pop() as (error: FileError | null, result?: unknown) => void;
    try {
      const result = operation(...(args as never[]));
      queueMicrotask(() => callback(null, result));
    } catch (error) {
      queueMicrotask(() => callback(error instanceof FileError ? error : new FileError("ENOSPC")));
    }
  };
}

export function nodeInterface(files: MemoryFiles, onDiagnostic: (text: string) => void) {
  const open = new Map<number, OpenFile>();
  const opened = (fd: number) => open.get(fd) ?? fail("EBADF");
  let lastDescriptor = 2;

  const writeSync = (_fd: number, data: Uint8Array) => {
    onDiagnostic(new TextDecoder().decode(data));
    return data.length;
  };
  const ignore = () => undefined;

  const operations = {
    open(path: string, flags: number) {
      let entry = files.find(path);
      if (entry && flags & constants.O_EXCL) fail("EEXIST");
      entry ??= flags & constants.O_CREAT ? files.put(path, new Entry(false)) : fail("ENOENT");
      if (entry.isFolder && flags & (constants.O_WRONLY | constants.O_RDWR)) fail("EISDIR");
      if (!entry.isFolder && flags & constants.O_DIRECTORY) fail("ENOTDIR");
      if (flags & constants.O_TRUNC) entry.resize(0);
      open.set(++lastDescriptor, { entry, flags, at: 0 });
      return lastDescriptor;
    },
    close: (fd: number) => open.delete(fd),
    read(fd: number, into: Uint8Array, offset: number, length: number, position: number | null) {
      const file = opened(fd);
      if (file.entry.isFolder) fail("EISDIR");
      const at = position ?? file.at;
      const data = file.entry.content.subarray(at, at + length);
      into.set(data, offset);
      if (position === null) file.at += data.length;
      return data.length;
    },
    write(fd: number, data: Uint8Array, offset: number, length: number, position: number | null) {
      if (fd <= 2) return writeSync(fd, data);
      const file = opened(fd);
      if (!(file.flags & (constants.O_WRONLY | constants.O_RDWR))) fail("EBADF");
      const at = file.flags & constants.O_APPEND ? file.entry.size : (position ?? file.at);
      file.entry.write(data.subarray(offset, offset + length), at);
      if (position === null) file.at = at + length;
      return length;
    },
    stat: (path: string) => statOf(files.get(path)),
    lstat: (path: string) => statOf(files.get(path)),
    fstat: (fd: number) => statOf(opened(fd).entry),
    truncate: (path: string, size: number) => files.get(path).resize(size),
    ftruncate: (fd: number, size: number) => opened(fd).entry.resize(size),
    readdir: (path: string) => files.list(path),
    mkdir: (path: string) => void (files.find(path) ? fail("EEXIST") : files.put(path, new Entry(true))),
    rename: (from: string, to: string) => files.rename(from, to),
    unlink: (path: string) => (files.get(path).isFolder ? fail("EISDIR") : files.remove(path)),
    rmdir(path: string) {
      if (!files.get(path).isFolder) fail("ENOTDIR");
      if (files.list(path).length > 0 || normalise(path) === "") fail("ENOTEMPTY");
      files.remove(path);
    },
    readlink: () => fail("EINVAL"),
    link: () => fail("ENOSYS"),
    symlink: () => fail("ENOSYS"),
    ...Object.fromEntries(["fsync", "chmod", "fchmod", "chown", "fchown", "lchown", "utimes"].map((name) => [name, ignore])),
  };

  const nobody = () => 0;
  return {
    fs: { constants, writeSync, ...Object.fromEntries(Object.entries(operations).map(([name, f]) => [name, withCallback(f)])) },
    path: { resolve: (path: string) => `/${normalise(path)}` },
    process: { cwd: () => "/", pid: 1, ppid: 0, umask: nobody, getuid: nobody, getgid: nobody, geteuid: nobody, getegid: nobody },
  };
}
