// The editor: CodeMirror, with the language's words picked out and an error underlined.
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { EditorState, type Extension, type Text } from "@codemirror/state";
import {
  Decoration,
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  MatchDecorator,
  placeholder,
  ViewPlugin,
  type ViewUpdate,
} from "@codemirror/view";
import type { Refusal } from "../worker/read.js";

const words: MatchDecorator = new MatchDecorator({
  regexp: /(#.*)|\b(?:assume|let|show|hint|list|real|integer|for all|and|or|not|implies|iff)\b/g,
  decoration: ([, comment]) => Decoration.mark({ class: comment ? "comment" : "keyword" }),
});

const highlighting: Extension = ViewPlugin.define(
  (view) => ({
    marks: words.createDeco(view),
    update(update: ViewUpdate) {
      this.marks = words.updateDeco(update, this.marks);
    },
  }),
  { decorations: ({ marks }) => marks },
);

/** It covers the word at the place, or one character. At the end of a line, that is the last one. */
function diagnosticOf({ line, column, cause }: Refusal, doc: Text): Diagnostic {
  const { from: start, text } = doc.line(Math.min(line, doc.lines));
  const characters = [...text];
  const offset = characters.slice(0, Math.min(column, characters.length) - 1).join("").length;
  const [word = ""] = /^\\?[\p{L}\d_]+|^./u.exec(text.slice(offset)) ?? [];
  return { from: start + offset, to: start + offset + word.length, severity: "error", message: cause };
}

export class Editor {
  readonly #view: EditorView;
  readonly #extensions: Extension;

  constructor(parent: HTMLElement, onEdit: () => void) {
    this.#extensions = [
      lineNumbers(),
      history(),
      highlighting,
      highlightSpecialChars({ addSpecialChars: /\p{Bidi_Control}/u }),
      placeholder("show x^2 >= 0"),
      // The page takes Ctrl+Enter, and Tab moves on.
      keymap.of([...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"), ...historyKeymap]),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "The problem", "aria-describedby": "refusal" }),
      EditorView.updateListener.of(({ docChanged }) => docChanged && onEdit()),
    ];
    this.#view = new EditorView({ parent });
  }

  get text(): string {
    return this.#view.state.doc.toString();
  }

  /** Starts afresh with this text, which is no edit and cannot be undone. */
  open(text: string): void {
    this.#view.setState(EditorState.create({ doc: text, extensions: this.#extensions }));
  }

  underline(refusal: Refusal | undefined): void {
    const { state } = this.#view;
    this.#view.dispatch(setDiagnostics(state, refusal ? [diagnosticOf(refusal, state.doc)] : []));
  }

  focus(): void {
    this.#view.focus();
  }

  goTo(refusal: Refusal): void {
    const anchor = diagnosticOf(refusal, this.#view.state.doc).from;
    this.#view.dispatch({ selection: { anchor }, scrollIntoView: true });
    this.#view.focus();
  }
}
