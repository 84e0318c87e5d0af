// The text, with its messages, its breakpoints and the lines that are marked.
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import {
  Compartment,
  EditorState,
  type Extension,
  RangeSet,
  StateEffect,
  StateField,
  type Text,
} from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  GutterMarker,
  gutterLineClass,
  keymap,
  lineNumbers,
} from "@codemirror/view";
import { completionFor } from "./completion";
import { highlightingFor } from "./highlighting";
import { inPageWords } from "./hints";
import type { Message } from "./protocol";

class BreakpointMarker extends GutterMarker {
  override elementClass = "breakpoint";
}

const breakpointMarker = new BreakpointMarker();
const toggleBreakpoint = StateEffect.define<number>();
const breakpoints = StateField.define<RangeSet<GutterMarker>>({
  create: () => RangeSet.of<GutterMarker>([]),
  update(before, transaction) {
    let marks = before.map(transaction.changes);
    for (const effect of transaction.effects) {
      if (!effect.is(toggleBreakpoint)) continue;
      const line = transaction.newDoc.lineAt(effect.value);
      const others = marks.update({ filter: (at) => at < line.from || at > line.to });
      marks =
        others.size < marks.size
          ? others
          : marks.update({ add: [breakpointMarker.range(line.from)] });
    }
    return marks;
  },
  provide: (field) => gutterLineClass.from(field),
});

/** The line that is to run next, and the one whose fraction is pointed at. 0 marks none. */
interface MarkedLines {
  next: number;
  pointed: number;
}

const markLines = StateEffect.define<MarkedLines>();
const markedLines = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(before, transaction) {
    const marked = transaction.effects.find((effect) => effect.is(markLines));
    if (marked === undefined) return before.map(transaction.changes);
    const text = transaction.newDoc;
    const marks = (["next", "pointed"] as const)
      .filter((name) => marked.value[name] > 0 && marked.value[name] <= text.lines)
      .map((name) => Decoration.line({ class: name }).range(text.line(marked.value[name]).from));
    return Decoration.set(marks, true);
  },
  provide: (field) => EditorView.decorations.from(field),
});

function diagnosticFor(message: Message, text: Text): Diagnostic {
  const line = text.line(Math.min(message.line, text.lines));
  // The libraries count code points, and the editor counts UTF-16 units.
  const offset = (points: number): number =>
    line.from + Array.from(line.text).slice(0, points).join("").length;
  return {
    from: offset(message.column - 1),
    to: offset(message.column - 1 + message.length),
    severity: message.is_error ? "error" : "warning",
    message: [message.text, message.hint].filter(Boolean).map(inPageWords).join("\n"),
  };
}

function supportFor(extension: string): Extension {
  return [highlightingFor(extension), completionFor(extension)];
}

export interface EditorListener {
  onEdit(text: string): void;
  /** With 0 once no line is pointed at. */
  onPoint(line: number): void;
}

export class Editor {
  private readonly view: EditorView;
  private readonly language = new Compartment();
  private marked: MarkedLines = { next: 0, pointed: 0 };

  constructor(
    parent: HTMLElement,
    private readonly listener: EditorListener,
  ) {
    this.view = new EditorView({ parent });
    parent.onmousemove = ({ clientX: x, clientY: y }): void => {
      listener.onPoint(this.lineAt(this.view.posAtCoords({ x, y }, false)));
    };
    parent.onmouseleave = (): void => {
      listener.onPoint(0);
    };
  }

  /** It starts afresh, with no history and no breakpoints. Tab moves the focus, unless it completes a word. */
  open(text: string, extension: string): void {
    const toggleAt = (view: EditorView, position: number): boolean => {
      view.dispatch({ effects: toggleBreakpoint.of(position) });
      return true;
    };
    const extensions = [
      lineNumbers({ domEventHandlers: { mousedown: (view, line) => toggleAt(view, line.from) } }),
      history(),
      keymap.of([
        { key: "F9", run: (view) => toggleAt(view, view.state.selection.main.head) },
        // That one runs the program.
        ...defaultKeymap.filter((binding) => binding.key !== "Mod-Enter"),
        ...historyKeymap,
      ]),
      breakpoints,
      markedLines,
      this.language.of(supportFor(extension)),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "Program", tabindex: "0" }),
      EditorView.updateListener.of(({ docChanged, selectionSet, state }) => {
        if (docChanged) this.listener.onEdit(state.doc.toString());
        else if (selectionSet) this.listener.onPoint(this.lineAt(state.selection.main.head));
      }),
    ];
    this.view.setState(EditorState.create({ doc: text, extensions }));
  }

  setLanguage(extension: string): void {
    this.view.dispatch({ effects: this.language.reconfigure(supportFor(extension)) });
  }

  showMessages(messages: Message[], file: string): void {
    const { state } = this.view;
    const placed = messages.filter((message) => message.file === file && message.line > 0);
    this.view.dispatch(
      setDiagnostics(
        state,
        placed.map((message) => diagnosticFor(message, state.doc)),
      ),
    );
  }

  mark(lines: Partial<MarkedLines>): void {
    this.marked = { ...this.marked, ...lines };
    this.view.dispatch({ effects: markLines.of(this.marked) });
    if (lines.next === undefined || lines.next === 0 || lines.next > this.view.state.doc.lines)
      return;
    // Only the editor scrolls. The page must stay where the buttons are.
    const { top, bottom } = this.view.lineBlockAt(this.view.state.doc.line(lines.next).from);
    const scroller = this.view.scrollDOM;
    if (top < scroller.scrollTop || bottom > scroller.scrollTop + scroller.clientHeight)
      scroller.scrollTop = top - scroller.clientHeight / 2;
  }

  breakpointLines(): number[] {
    const lines: number[] = [];
    this.view.state.field(breakpoints).between(0, this.view.state.doc.length, (position) => {
      lines.push(this.lineAt(position));
    });
    return lines;
  }

  private lineAt(position: number): number {
    return this.view.state.doc.lineAt(position).number;
  }
}
