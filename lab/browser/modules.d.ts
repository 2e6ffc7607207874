/** The plugins of every `@jupyterlab/*-extension` in package.json. The build writes this module. */
declare module "jupyterlab-plugins" {
  const plugins: import("@lumino/coreutils").IPlugin<unknown, unknown>[];
  export default plugins;
}
