import { ILabShell, type JupyterFrontEndPlugin } from "@jupyterlab/application";
import { PageConfig } from "@jupyterlab/coreutils";
import { DocumentWidget } from "@jupyterlab/docregistry";

/** Opens "Start here", unless the address names a file or there is earlier work to come back to. */
export const firstNotebook: JupyterFrontEndPlugin<void> = {
  id: "tracebook:first-notebook",
  autoStart: true,
  requires: [ILabShell],
  activate(app, shell: ILabShell) {
    const path = PageConfig.getOption("firstNotebook");
    if (!path || PageConfig.getOption("treePath")) return;
    void app.restored.then(async () => {
      if ([...shell.widgets("main")].some((widget) => widget instanceof DocumentWidget)) return;
      await app.commands.execute("filebrowser:open-path", { path });
    });
  },
};
