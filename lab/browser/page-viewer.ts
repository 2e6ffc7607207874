import type { JupyterFrontEndPlugin } from "@jupyterlab/application";
import { ABCWidgetFactory, type DocumentRegistry, DocumentWidget } from "@jupyterlab/docregistry";
import { Widget } from "@lumino/widgets";

class PageFactory extends ABCWidgetFactory<DocumentWidget> {
  protected createNewWidget(context: DocumentRegistry.Context): DocumentWidget {
    const frame = Object.assign(document.createElement("iframe"), { className: "tracebook-page", title: context.path });
    void context.urlResolver.getDownloadUrl(encodeURIComponent(context.path)).then((address) => (frame.src = address));
    return new DocumentWidget({ context, content: new Widget({ node: frame }) });
  }
}

/** Shows an HTML file, such as a report, with working plots. The server puts the file in a sandbox. */
export const pageViewer: JupyterFrontEndPlugin<void> = {
  id: "tracebook:page-viewer",
  autoStart: true,
  activate({ docRegistry }) {
    docRegistry.addFileType({ name: "html", displayName: "Page", extensions: [".html"], mimeTypes: ["text/html"] });
    docRegistry.addWidgetFactory(
      new PageFactory({ name: "Page", fileTypes: ["html"], defaultFor: ["html"], readOnly: true }),
    );
  },
};
