import { InputError } from "@gpta/core";
import { ensureString } from "ensure-string";
import { unzipSync } from "fflate";
import { damaged, readXml } from "./xml.js";

/** The most bytes of XML that are unpacked. A sheet of a million rows and four columns has about half as many. */
const MAX_UNPACKED: number = 400_000_000;

export interface Sheet {
  readonly title: string;
  readonly hidden: boolean;
  /** Unpacks the sheet. */
  xml(): string;
}

/** The parts of an xlsx file that give its cells their values. */
export interface Workbook {
  readonly sheets: readonly Sheet[];
  readonly strings: readonly string[];
  /** The number format of each style, where it is not "General". */
  readonly formats: readonly (string | undefined)[];
  /** Whether its days are counted from 1904, as on older Macs, and not from 1900. */
  readonly from1904: boolean;
}

/** The built-in formats that change what a number means: percentages, and dates and times in any language. */
function builtInFormat(id: number): string | undefined {
  if (id === 9 || id === 10) return "0%";
  if ((id >= 18 && id <= 21) || id === 32 || id === 33 || (id >= 45 && id <= 47)) return "hh:mm";
  if (id === 22) return "yyyy-mm-dd hh:mm";
  const isDate = (id >= 14 && id <= 17) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
  return isDate ? "yyyy-mm-dd" : undefined;
}

function readFormats(xml: string, name: string): (string | undefined)[] {
  const custom = new Map<number, string | undefined>();
  const formats: (string | undefined)[] = [];
  let inCellStyles = false;
  readXml(xml, name, {
    open(tag, attribute) {
      const id = Number(attribute("numFmtId"));
      if (tag === "numFmt") custom.set(id, attribute("formatCode"));
      if (tag === "xf" && inCellStyles) formats.push(custom.get(id) ?? builtInFormat(id));
      inCellStyles ||= tag === "cellXfs";
    },
    close: (tag) => tag !== "cellXfs",
  });
  return formats;
}

/** Gathers the text of a string, which may be in several runs. A phonetic run is only a reading aid. */
export class RichText {
  private value = "";
  private inText = false;
  private phonetic = false;

  open(tag: string): void {
    this.phonetic ||= tag === "rPh";
    this.inText = (tag === "t" || tag === "v") && !this.phonetic;
  }

  text(text: string): void {
    if (this.inText) this.value += text;
  }

  close(tag: string): void {
    this.inText = false;
    if (tag === "rPh") this.phonetic = false;
  }

  take(): string {
    const { value } = this;
    this.value = "";
    if (!value.includes("_x")) return value;
    return value.replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
  }
}

function readStrings(xml: string, name: string): string[] {
  const strings: string[] = [];
  const rich = new RichText();
  readXml(xml, name, {
    open: (tag) => rich.open(tag),
    text: (text) => rich.text(text),
    close(tag) {
      rich.close(tag);
      if (tag === "si") strings.push(rich.take());
      return true;
    },
  });
  return strings;
}

/** Gives the text of one file in the archive, or undefined if there is none. */
function unpacker(bytes: Uint8Array, name: string): (path: string) => string | undefined {
  let unpacked = 0;
  return (path) => {
    const filter = (file: { name: string; originalSize: number }): boolean => {
      if (file.name.replaceAll("\\", "/").toLowerCase() !== path.toLowerCase()) return false;
      unpacked += file.originalSize;
      if (unpacked <= MAX_UNPACKED) return true;
      throw new InputError(
        `${name}: it unpacks to more than the limit of ${MAX_UNPACKED / 1e6} MB. Save it as CSV.`,
      );
    };
    try {
      const [part] = Object.values(unzipSync(bytes, { filter }));
      return part && ensureString(part);
    } catch (error) {
      throw error instanceof InputError ? error : damaged(name);
    }
  };
}

export function openWorkbook(bytes: Uint8Array, name: string): Workbook {
  const unpack = unpacker(bytes, name);
  const [index, relations] = [unpack("xl/workbook.xml"), unpack("xl/_rels/workbook.xml.rels")];
  if (index === undefined || relations === undefined) {
    throw new InputError(
      `${name}: it is not an xlsx workbook, but perhaps .ods, .numbers or .zip. Save it as xlsx or CSV.`,
    );
  }
  // Parts go by their id, and by the last word of their type.
  const paths = new Map<string | undefined, string>();
  readXml(relations, name, {
    open(_, attribute) {
      const target = attribute("Target") ?? "";
      const path = target.startsWith("/") ? target.slice(1) : `xl/${target}`;
      paths.set(attribute("Id"), path).set(attribute("Type")?.split("/").at(-1), path);
    },
  });
  const part = (key: string | undefined): string => {
    const xml = unpack(paths.get(key) ?? "");
    if (xml === undefined) throw damaged(name);
    return xml;
  };
  const sheets: Sheet[] = [];
  let from1904 = false;
  readXml(index, name, {
    open(tag, attribute) {
      if (tag === "workbookPr") from1904 ||= /^(1|true)$/.test(attribute("date1904") ?? "");
      if (tag !== "sheet") return;
      const id = attribute("id");
      sheets.push({
        title: attribute("name") ?? "",
        hidden: /hidden/i.test(attribute("state") ?? ""),
        xml: () => part(id),
      });
    },
  });
  return {
    sheets,
    from1904,
    strings: paths.has("sharedStrings")
      ? readStrings(unpack(paths.get("sharedStrings")!) ?? "<sst/>", name)
      : [],
    formats: paths.has("styles") ? readFormats(part("styles"), name) : [],
  };
}
