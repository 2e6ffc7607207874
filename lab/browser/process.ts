/** What JupyterLab's packages get for Node's `process`. Without it, no link to another file can be resolved. */
export const process = { cwd: (): string => "/", env: {}, argv: [] };
