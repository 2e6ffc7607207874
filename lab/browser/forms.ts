import type { JupyterFrontEndPlugin } from "@jupyterlab/application";
import { CodeCell } from "@jupyterlab/cells";
import { PathExt } from "@jupyterlab/coreutils";
import { IDocumentManager } from "@jupyterlab/docmanager";
import { FileDialog } from "@jupyterlab/filebrowser";
import { INotebookTracker, type NotebookPanel } from "@jupyterlab/notebook";
import { type PanelLayout, Widget } from "@lumino/widgets";
import { type Control, element, type FormActions, labelledControl } from "./form-controls";
import { type Field, fieldsOf, type FieldValue, literalFor } from "./form-fields";
import { runnerOf } from "./form-runner";

function fieldsIn({ model }: CodeCell): Field[] {
  const tags: unknown = model.getMetadata("tags");
  return Array.isArray(tags) && tags.includes("parameters") ? fieldsOf(model.sharedModel.getSource()) : [];
}

/** Calls back once each output below the cell has gone since the cell ran as it now stands. @returns what ends the wait */
function whenRenewedBelow(cell: CodeCell, { content }: NotebookPanel, renewed: () => void): () => void {
  const below = content.widgets.slice(content.widgets.indexOf(cell) + 1).filter((other) => other instanceof CodeCell);
  let old = below.filter(({ model }) => model.outputs.length > 0);
  const check = (): void => {
    if (!cell.isDisposed && !cell.model.isDirty)
      old = old.filter((one) => !one.isDisposed && one.model.outputs.length > 0);
    if (old.length > 0) return;
    end();
    renewed();
  };
  const end = (): void => void content.modelContentChanged.disconnect(check);
  content.modelContentChanged.connect(check);
  check();
  return end;
}

/** Keeps a form under the cell's code for as long as that asks for one. The code alone holds the values. */
function addForm(cell: CodeCell, panel: NotebookPanel, browse: FormActions["browse"]): void {
  const node = element("div", { className: "tracebook-form", role: "group", ariaLabel: "Parameters" });
  const status = element("p", { role: "status" });
  let [form, shape, controls, changes] = [undefined as Widget | undefined, "[]", [] as Control[], 0];
  let [values, endWait] = [undefined as string | undefined, (): void => {}];

  function change(place: number, value: FieldValue): void {
    const field = fieldsIn(cell)[place];
    if (!field) return;
    cell.model.sharedModel.updateSource(field.start, field.end, literalFor(field, value));
    void run();
  }

  async function run(): Promise<void> {
    endWait();
    const turn = ++changes;
    status.textContent = "Running…";
    const outcome = await runnerOf(panel)(cell);
    if (turn === changes) status.textContent = outcome;
  }

  /** A value that is typed into the code runs nothing, so the form would stand over the results of another. */
  function markOutdated(): void {
    endWait();
    changes++;
    const button = element("button", { type: "button", textContent: "Run from here", onclick: run });
    status.replaceChildren("▲ The results below are those of other values. ", button);
    endWait = whenRenewedBelow(cell, panel, () => status.replaceChildren());
  }

  function refresh(): void {
    const fields = fieldsIn(cell);
    // Controls are made anew only when more than a value has changed, so that they keep the focus.
    const newShape = JSON.stringify(fields, ["name", "label", "kind", "choices", "min", "max", "step"]);
    if (newShape !== shape) {
      shape = newShape;
      controls = fields.map((field, at) => labelledControl(field, { browse, change: (to) => change(at, to) }));
      node.replaceChildren(...controls.flatMap(({ nodes }) => nodes), status);
      form ??= new Widget({ node });
      const layout = cell.layout as PanelLayout;
      const input = layout.widgets.findIndex((widget) => widget.hasClass("jp-Cell-inputWrapper"));
      if (fields.length > 0) layout.insertWidget(input + 1, form);
      else form.parent = null;
    }
    fields.forEach((field, at) => controls[at].update(field));
    const former = values;
    values = JSON.stringify(fields, ["name", "value", "isDataset"]);
    if (former !== undefined && former !== "[]" && former !== values) markOutdated();
  }
  cell.model.sharedModel.changed.connect((_, { sourceChange }) => sourceChange && refresh(), cell);
  cell.model.metadataChanged.connect(refresh, cell);
  refresh();
}

function addForms(panel: NotebookPanel, manager: IDocumentManager): void {
  // From the start, so that it sees each cell that is run.
  runnerOf(panel);
  const browse: FormActions["browse"] = async (kind) => {
    const folder = PathExt.dirname(panel.context.path);
    const ask = kind === "file" ? FileDialog.getOpenFiles : FileDialog.getExistingDirectory;
    const picked = (await ask({ manager, title: `Choose a ${kind}`, defaultPath: folder })).value?.[0];
    if (!picked || (kind === "file" && picked.type === "directory")) return undefined;
    return PathExt.relative(`/${folder}`, `/${picked.path}`) || ".";
  };
  const seen = new WeakSet<CodeCell>();
  const visit = (): void => {
    for (const cell of panel.content.widgets) {
      if (!(cell instanceof CodeCell) || seen.has(cell)) continue;
      seen.add(cell);
      void cell.ready.then(() => cell.isDisposed || addForm(cell, panel, browse));
    }
  };
  panel.content.modelContentChanged.connect(visit);
  void panel.context.ready.then(visit);
}

/** The notebook would take arrows and letters for its own commands. It listens on the document, so this comes first. */
function keepKeysInForm(event: KeyboardEvent): void {
  const isInForm = event.target instanceof Element && event.target.closest(".tracebook-form");
  if (isInForm && !event.ctrlKey && !event.metaKey) event.stopPropagation();
}

/** Shows `parameters` cells as forms. Nothing runs until a control is changed. */
export const forms: JupyterFrontEndPlugin<void> = {
  id: "tracebook:forms",
  autoStart: true,
  requires: [INotebookTracker, IDocumentManager],
  activate(_, notebooks: INotebookTracker, manager: IDocumentManager) {
    window.addEventListener("keydown", keepKeysInForm, { capture: true });
    notebooks.forEach((panel) => addForms(panel, manager));
    notebooks.widgetAdded.connect((_, panel) => addForms(panel, manager));
  },
};
