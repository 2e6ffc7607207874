import type { JupyterFrontEndPlugin } from "@jupyterlab/application";
import type { Session } from "@jupyterlab/services";

/** The private step in which JupyterLab gives a notebook the session that was started for it. */
interface TakesSessions {
  _handleNewSession(session: Session.ISessionConnection | null): unknown;
}

/** JupyterLab ends a notebook's kernel when it is closed, but forgets one that is still starting. */
export const closedWhileStarting: JupyterFrontEndPlugin<void> = {
  id: "tracebook:closed-while-starting",
  autoStart: true,
  activate({ docRegistry }) {
    docRegistry.addWidgetExtension("Notebook", {
      createNew(_widget, { sessionContext }) {
        const receiver = sessionContext as unknown as TakesSessions;
        const takeAsUsual = receiver._handleNewSession.bind(receiver);
        receiver._handleNewSession = (session) => {
          if (!sessionContext.isDisposed) return takeAsUsual(session);
          if (sessionContext.kernelPreference.shutdownOnDispose) void session?.shutdown();
          return null;
        };
      },
    });
  },
};

/** The trash is not the system's, so the user is told where it is. */
export const trashNotice: JupyterFrontEndPlugin<void> = {
  id: "tracebook:trash-notice",
  autoStart: true,
  activate({ serviceManager, commands }) {
    let notice: unknown;
    serviceManager.contents.fileChanged.connect(async (_, { type }) => {
      if (type !== "delete") return;
      if (notice) void commands.execute("apputils:dismiss-notification", { id: notice as string });
      const message = "To get it back, open .tracebook-trash in the lab's folder with your file manager.";
      notice = await commands.execute("apputils:notify", { message, type: "info", options: { autoClose: 8000 } });
    });
  },
};
