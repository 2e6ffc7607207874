/** The browser's own controls for the fields of a form. What a notebook says only ever becomes text. */
import type { Field, FieldValue } from "./form-fields";

export interface FormActions {
  change(value: FieldValue): void;
  /** Asks for a file or a folder, and gives its path from the notebook. */
  browse(kind: "file" | "folder"): Promise<string | undefined>;
}

export interface Control {
  nodes: HTMLElement[];
  /** Shows the value that the cell now holds. */
  update(field: Field): void;
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
): HTMLElementTagNameMap[Tag] {
  return Object.assign(document.createElement(tag), properties);
}

let idCount = 0;
const newId = (): string => `tracebook-control-${++idCount}`;

function choice({ choices, label }: Field, { change }: FormActions): Control {
  const [group, name] = [element("div", { role: "radiogroup", ariaLabel: label }), newId()];
  const buttons = choices.map((value) => {
    const button = element("input", { type: "radio", name, onchange: () => change(value) });
    group.appendChild(element("label")).append(button, String(value));
    return button;
  });
  const other = element("span");
  const update = ({ value }: Field): void => {
    buttons.forEach((button, at) => (button.checked = choices[at] === value));
    other.textContent = choices.includes(value) ? "" : `Set in the code: ${value}`;
  };
  return { nodes: [group, other], update };
}

function numberInput({ kind, min, max, step }: Field, { change }: FormActions): Control {
  const input = element("input", { type: kind === "slider" ? "range" : "number", required: true });
  const usualStep = kind === "slider" ? (max! - min!) / 100 : "any";
  Object.assign(input, { min: min ?? "", max: max ?? "", step: step ?? usualStep });
  const reading = element("span");
  let held: FieldValue;
  const show = (value: FieldValue): void => void (reading.textContent = kind === "slider" ? String(value) : "");
  input.oninput = () => show(input.value);
  input.onchange = () => {
    if (input.checkValidity()) return change(input.valueAsNumber);
    reading.textContent = `${input.validationMessage} It is still ${held}.`;
    input.value = String(held);
  };
  const update = ({ value }: Field): void => {
    input.value = String((held = value));
    show(value);
  };
  return { nodes: [input, reading], update };
}

function tickBox(_: Field, { change }: FormActions): Control {
  const input = element("input", { type: "checkbox", onchange: () => change(input.checked) });
  return { nodes: [input], update: ({ value }) => void (input.checked = value === true) };
}

function text(_: Field, { change }: FormActions): Control {
  const input = element("input", { type: "text", onchange: () => change(input.value) });
  return { nodes: [input], update: ({ value }) => void (input.value = String(value)) };
}

function path({ kind }: Field, { change, browse }: FormActions): Control {
  const buttons = (kind.split(" or ") as ("file" | "folder")[]).map((wanted) => {
    const button = element("button", { type: "button", textContent: `Choose a ${wanted}…` });
    button.onclick = async () => {
      const picked = await browse(wanted);
      if (picked !== undefined) change(picked);
      button.focus();
    };
    return button;
  });
  const chosen = element("span");
  const update = ({ value, isDataset }: Field): void =>
    void (chosen.textContent = isDataset ? `${value} (example)` : String(value));
  return { nodes: [...buttons, chosen], update };
}

const CONTROLS = {
  choice,
  number: numberInput,
  slider: numberInput,
  "tick box": tickBox,
  text,
  file: path,
  folder: path,
  "folder or file": path,
};

/** A control with its label before it. */
export function labelledControl(field: Field, actions: FormActions): Control {
  const { nodes, update } = CONTROLS[field.kind](field, actions);
  nodes[0].id = newId();
  const holder = element("div");
  holder.append(...nodes);
  return { nodes: [element("label", { textContent: field.label, htmlFor: nodes[0].id }), holder], update };
}
