import { ILabShell, ILayoutRestorer, type JupyterFrontEndPlugin, type LayoutRestorer } from "@jupyterlab/application";

/** JupyterLab remembers a tab under its file's old name, so that a reload just after renaming would lose its place. */
export const renamedTabs: JupyterFrontEndPlugin<void> = {
  id: "tracebook:renamed-tabs",
  autoStart: true,
  requires: [ILabShell, ILayoutRestorer],
  activate({ serviceManager }, shell: ILabShell, restorer: LayoutRestorer) {
    serviceManager.contents.fileChanged.connect((_, { type }) => {
      // After the tabs have heard of it too.
      if (type === "rename") setTimeout(() => void restorer.save(shell.saveLayout()));
    });
  },
};
