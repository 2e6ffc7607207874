import { channel } from "node:diagnostics_channel";

/** Carries a line of text for whoever shows progress. An empty line says that the work is done. */
export const PROGRESS_CHANNEL = "tracebook:progress";

export const reportProgress = (text: string): void => channel(PROGRESS_CHANNEL).publish(text);
