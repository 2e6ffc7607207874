import type { IRenderMime } from "@jupyterlab/rendermime";
import { Widget } from "@lumino/widgets";

const MIME_TYPE = "application/vnd.plotly.v1+json";

interface Figure {
  data: object[];
  layout?: { height?: number };
  config?: object;
}

interface Plotly {
  react(place: HTMLElement, data: object[], layout?: object, config?: object): Promise<unknown>;
  purge(place: HTMLElement): void;
}

let loading: Promise<Plotly> | undefined;

function loadPlotly(): Promise<Plotly> {
  return (loading ??= new Promise((resolve, reject) => {
    const onload = (): void => resolve((window as unknown as { Plotly: Plotly }).Plotly);
    document.head.append(
      Object.assign(document.createElement("script"), { src: "/plotly.min.js", onload, onerror: reject }),
    );
  }));
}

class Plot extends Widget implements IRenderMime.IRenderer {
  private figure?: Figure;
  /** A plot is drawn once it has a width, which in a hidden tab or far down a notebook is later, and when that changes. */
  private readonly observer = new ResizeObserver(() => requestAnimationFrame(() => void this.draw()));

  async renderModel(model: IRenderMime.IMimeModel): Promise<void> {
    // A copy, because Plotly writes into what it is given, and the model is what gets saved.
    this.figure = structuredClone(model.data[MIME_TYPE]) as unknown as Figure;
    this.addClass("tracebook-plot");
    this.node.style.height = `${this.figure.layout?.height ?? 450}px`;
    this.observer.disconnect();
    this.observer.observe(this.node);
  }

  override dispose(): void {
    this.observer.disconnect();
    void loading?.then((plotly) => plotly.purge(this.node));
    super.dispose();
  }

  private async draw(): Promise<void> {
    const plotly = await loadPlotly();
    const width = this.node.clientWidth;
    if (!this.figure || width === 0 || this.isDisposed) return;
    const { data, layout, config } = this.figure;
    await plotly.react(this.node, data, { width, ...layout }, { displaylogo: false, ...config, responsive: false });
  }
}

/** A figure is data, not script, so it is also drawn in a notebook that has only been opened. */
export const plotRenderer: IRenderMime.IExtension = {
  id: "tracebook:plots",
  rank: 0,
  dataType: "json",
  rendererFactory: { safe: true, mimeTypes: [MIME_TYPE], createRenderer: () => new Plot() },
};
