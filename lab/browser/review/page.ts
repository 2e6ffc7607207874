// The reviews of an exported page. They have no kernel to ask.
import { ReviewView } from "./view";

for (const place of document.querySelectorAll<HTMLElement>("[data-review]")) {
  const view = new ReviewView();
  view.moveTo(place);
  void view.open(JSON.parse(place.dataset.review!));
}
