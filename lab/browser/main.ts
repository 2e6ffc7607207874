// JupyterLab, assembled from its own packages.
import { JupyterLab } from "@jupyterlab/application";
import { IServiceManager } from "@jupyterlab/services";
import { type IPlugin, PluginRegistry } from "@lumino/coreutils";
import jupyterPlugins from "jupyterlab-plugins";
import { firstNotebook } from "./first-notebook";
import { forms } from "./forms";
import { formulaPlugins } from "./formulas";
import { pageViewer } from "./page-viewer";
import { plotRenderer } from "./plot-renderer";
import { renamedTabs } from "./renamed-tabs";
import { reviewRenderer, reviews } from "./reviews";
import "./lab.css";

/**
 * Plugins that need a server or a part of JupyterLab that the lab does not have, or that ours replace.
 * The list of recent files would last only while the lab runs, and asks for files that have since been renamed.
 */
const LEFT_OUT = [
  "@jupyterlab/apputils-extension:announcements",
  "@jupyterlab/apputils-extension:licenses-client",
  "@jupyterlab/apputils-extension:licenses-plugin",
  "@jupyterlab/apputils-extension:print",
  "@jupyterlab/apputils-extension:subshell-settings",
  "@jupyterlab/apputils-extension:workspaces",
  "@jupyterlab/docmanager-extension:recents",
  "@jupyterlab/filebrowser-extension:open-url",
  "@jupyterlab/filebrowser-extension:share-file",
  "@jupyterlab/fileeditor-extension:language-server",
  "@jupyterlab/mainmenu-extension:recents",
  "@jupyterlab/markedparser-extension:plugin",
  "@jupyterlab/notebook-extension:code-console",
  "@jupyterlab/notebook-extension:language-server",
  "@jupyterlab/notebook-extension:log-output",
  "@jupyterlab/notebook-extension:trust-status",
  "@jupyterlab/running-extension:recently-closed",
  "@jupyterlab/tooltip-extension:consoles",
  "@jupyterlab/translation-extension:plugin",
];

async function start(): Promise<void> {
  // The token is in a cookie by now, and need not stay in the address bar or the history.
  const address = new URL(location.href);
  address.searchParams.delete("token");
  history.replaceState(null, "", address);

  const pluginRegistry = new PluginRegistry();
  const ours = [firstNotebook, forms, pageViewer, renamedTabs, reviews, ...formulaPlugins] as IPlugin<
    unknown,
    unknown
  >[];
  pluginRegistry.registerPlugins([...jupyterPlugins.filter(({ id }) => !LEFT_OUT.includes(id)), ...ours]);
  const serviceManager = await pluginRegistry.resolveRequiredService(IServiceManager);
  const renderers = { __esModule: true, default: [plotRenderer, reviewRenderer] };
  const lab = new JupyterLab({ pluginRegistry, serviceManager, mimeExtensions: [renderers] });
  // On its own, because it throws if another plugin's settings arrive while it is still loading its own.
  await lab.activatePlugin("@jupyterlab/shortcuts-extension:shortcuts");
  await lab.start();
}

void start();
