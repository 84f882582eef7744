import { UsageError } from "./exit.js";

const IN_USE: string = "another program, such as a spreadsheet, has it open. Close it there, and try again";

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder",
  EISDIR: "it is a folder, not a file",
  ENOTDIR: "a part of the path is a file, not a folder",
  EEXIST: "a file of that name is in the way",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EBUSY: IN_USE,
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "it would be larger than the system allows",
  ELOOP: "its links go round in a circle",
  ENAMETOOLONG: "its name is too long",
};

/** Turns a failure of the file system into a message for the user; any other error stays as it is. */
export function fileError(action: "read" | "write", path: string, error: unknown): unknown {
  if (!(error instanceof Error && "syscall" in error && "code" in error)) return error;
  // Windows gives this error for a file that is open elsewhere, when another is to take its place.
  const isInUse = process.platform === "win32" && error.code === "EPERM" && error.syscall === "rename";
  const cause = isInUse ? IN_USE : (CAUSES[String(error.code)] ?? error.message);
  return new UsageError(`${path}: cannot ${action} it: ${cause}.`);
}
