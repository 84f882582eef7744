// saxen ships no types. These are the parts in use.
declare module "saxen" {
  type Decode = (text: string) => string;
  export class Parser {
    on(
      event: "openTag",
      hook: (name: string, attributes: () => Record<string, string>, decode: Decode) => void,
    ): void;
    on(event: "closeTag" | "text" | "cdata", hook: (text: string, decode: Decode) => void): void;
    on(event: "error", hook: (error: Error) => void): void;
    parse(xml: string): void;
    stop(): void;
  }
}
