import { Kernel } from "../client/kernel";
import { KERNEL_SPEC } from "../client/kernel-spec";
import { type Message, newMessage } from "../client/messages";
import { type Cell, joined, type Notebook, type Output, splitLines } from "./notebook";

export interface ExecuteOptions {
  /** Where relative paths in cells start. */
  folder: string;
  /** The longest that one cell may take. */
  timeLimitSeconds: number;
  /** Code to run in place of a cell's source, by the cell's index. */
  substitutes?: Map<number, string>;
  onCell?: (cellNumber: number) => void;
}

export interface Execution {
  /** The notebook with new outputs. Cells after a failure have none. */
  notebook: Notebook;
  /** `cell` counts all cells, text too, from 1. */
  failure?: { cell: number; firstLine: string; cause: string };
}

/** Runs the cells of a notebook in order on a new kernel, up to the first that fails. */
export async function execute(original: Notebook, options: ExecuteOptions): Promise<Execution> {
  const { folder, timeLimitSeconds, substitutes, onCell } = options;
  const metadata = { ...original.metadata, kernelspec: KERNEL_SPEC, language_info: LANGUAGE };
  const notebook = { ...original, cells: original.cells.map(cleared), metadata };
  const displays = new Map<string, Output>();
  const kernel = new Kernel(folder, true);
  try {
    await kernel.ready;
    let count = 0;
    for (const [index, cell] of notebook.cells.entries()) {
      const code = substitutes?.get(index) ?? joined(cell.source);
      if (cell.cell_type !== "code" || code.trim() === "") continue;
      onCell?.(index + 1);
      cell.execution_count = ++count;
      cell.outputs = await executeCell(kernel, code, displays, timeLimitSeconds);
      const error = cell.outputs.find((output) => output.output_type === "error");
      if (error) {
        const firstLine = joined(cell.source).trim().split("\n")[0];
        return { notebook, failure: { cell: index + 1, firstLine, cause: error.traceback.join("\n") } };
      }
    }
    return { notebook };
  } finally {
    await kernel.stop();
  }
}

const LANGUAGE = {
  codemirror_mode: { mode: "typescript", name: "javascript", typescript: true },
  file_extension: ".ts",
  mimetype: "text/typescript",
  name: "typescript",
  version: "5.0.4",
};

/** A cell without what an earlier run left in it. */
function cleared(cell: Cell): Cell {
  const metadata = { ...cell.metadata };
  delete metadata.execution;
  delete metadata.trusted;
  return cell.cell_type === "code" ? { ...cell, metadata, execution_count: null, outputs: [] } : { ...cell, metadata };
}

async function executeCell(
  kernel: Kernel,
  code: string,
  displays: Map<string, Output>,
  timeLimitSeconds: number,
): Promise<Output[]> {
  const outputs: Output[] = [];
  const request = newMessage("shell", "execute_request", { code, silent: false, allow_stdin: false });
  let timer: NodeJS.Timeout | undefined;
  const mishap = await new Promise<Output | undefined>((resolve) => {
    const fail = (ename: string, evalue: string): void =>
      resolve({ output_type: "error", ename, evalue, traceback: [evalue] });
    kernel.on("message", (message) => {
      const { header, parent_header, content } = message;
      // An error that an earlier cell throws late must still fail the run.
      if (parent_header.msg_id !== request.header.msg_id && header.msg_type !== "error") return;
      if (content.execution_state === "idle") resolve(undefined);
      else record(message, outputs, displays);
    });
    void kernel.ended.then((cause) => fail("DeadKernel", `The kernel died: ${cause}`));
    const tooLong = `The cell was stopped at the time limit of ${timeLimitSeconds} s. If it needs longer, raise --timeout.`;
    timer = setTimeout(() => fail("TimeLimit", tooLong), timeLimitSeconds * 1000);
    kernel.send(request);
  });
  clearTimeout(timer);
  kernel.removeAllListeners("message");
  for (const output of outputs) if (output.output_type === "stream") output.text = splitLines(output.text);
  return mishap ? [...outputs, mishap] : outputs;
}

function record({ header, content }: Message, outputs: Output[], displays: Map<string, Output>): void {
  const { transient, ...fields } = content;
  const displayId = (transient as { display_id?: string } | undefined)?.display_id ?? "";
  const last = outputs.at(-1);
  if (header.msg_type === "update_display_data") {
    Object.assign(displays.get(displayId) ?? {}, fields);
  } else if (header.msg_type === "stream" && last?.output_type === "stream" && last.name === fields.name) {
    last.text = `${last.text}${fields.text}`;
  } else if (["stream", "display_data", "error"].includes(header.msg_type)) {
    const output = { output_type: header.msg_type, ...fields } as Output;
    outputs.push(output);
    if (displayId) displays.set(displayId, output);
  }
}
