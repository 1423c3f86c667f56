// The console's editor, a bundle of its own. The text area under it still holds the code, for the form.
import {
  acceptCompletion,
  autocompletion,
  type CompletionContext,
  type CompletionResult,
  closeBrackets,
  closeBracketsKeymap,
} from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
import { python, pythonLanguage } from "@codemirror/lang-python";
import { bracketMatching, indentOnInput, indentUnit, syntaxHighlighting, syntaxTree } from "@codemirror/language";
import { Transaction } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";

/** Names from pmcore, each with a line about it. */
declare const COMPLETIONS: Record<"names" | "maps" | "attributes" | "strings", Record<string, string>>;

function complete(context: CompletionContext): CompletionResult | null {
  const node = syntaxTree(context.state).resolveInner(context.pos, -1).name;
  const word = context.matchBefore(node === "String" ? /[\w-]*/ : /\w*/);
  const owner = /(\w*)[)\]]?\.\w*$/.exec(context.matchBefore(/\S*/)?.text ?? "")?.[1];
  if (!word || node === "Comment" || node === "Number") return null;
  if (!word.text && !context.explicit && (owner === undefined || node === "String")) return null;
  const after = owner === undefined || owner === "pmcore" ? "names" : owner === "maps" ? "maps" : "attributes";
  const offered = COMPLETIONS[node === "String" ? "strings" : after];
  const options = Object.entries(offered).map(([label, detail]) => ({ label, detail, boost: 1 }));
  return { from: word.from, options, validFor: node === "String" ? /^[\w-]*$/ : /^\w*$/ };
}

window.pmEditor = (box, run) => {
  const runs = ["Mod-Enter", "Shift-Enter"].map((key) => ({
    key,
    run: (): boolean => {
      run();
      return true;
    },
  }));
  const view = new EditorView({
    doc: box.value,
    extensions: [
      keymap.of([...runs, { key: "Tab", run: acceptCompletion }, indentWithTab]),
      keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap]),
      [lineNumbers(), history(), bracketMatching(), closeBrackets(), indentOnInput(), indentUnit.of("    ")],
      [python(), syntaxHighlighting(classHighlighter), autocompletion({ icons: false })],
      pythonLanguage.data.of({ autocomplete: complete }),
      EditorView.contentAttributes.of({ "aria-label": "Code", tabindex: "0" }),
      EditorView.updateListener.of(({ docChanged, state, transactions }) => {
        if (!docChanged || transactions.some((each) => each.annotation(Transaction.remote))) return;
        box.value = state.doc.toString();
        box.dispatchEvent(new Event("input", { bubbles: true }));
      }),
    ],
  });
  const hadFocus = document.activeElement === box;
  view.dom.style.minHeight = `${box.offsetHeight}px`;
  box.closest("label")?.after(view.dom);
  box.hidden = true;
  if (hadFocus) view.focus();
  return {
    focus: () => view.focus(),
    setText: (insert) => {
      view.dispatch({
        changes: { from: 0, to: view.state.doc.length, insert },
        annotations: Transaction.remote.of(true),
      });
    },
  };
};
