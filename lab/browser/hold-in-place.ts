/**
 * Keeps a node where it is on the screen while what stands above it shrinks and grows. The user can still scroll.
 * @returns what ends this
 */
export function holdInPlace(node: HTMLElement, scroller: HTMLElement): () => void {
  let [top, scrolled, frame] = [node.getBoundingClientRect().top, scroller.scrollTop, 0];
  function hold(): void {
    frame = requestAnimationFrame(hold);
    if (!node.offsetParent) return;
    // At the very end it was the browser that scrolled, because the page became shorter.
    const isAtEnd = scroller.scrollTop + scroller.clientHeight >= scroller.scrollHeight - 1;
    if (!isAtEnd || scroller.scrollTop > scrolled) top -= scroller.scrollTop - scrolled;
    scroller.scrollTop += node.getBoundingClientRect().top - top;
    scrolled = scroller.scrollTop;
  }
  // The browser's own anchoring loses a node that is moved, and would pass for the user's scrolling.
  scroller.style.overflowAnchor = "none";
  hold();
  return () => {
    cancelAnimationFrame(frame);
    scroller.style.overflowAnchor = "";
  };
}
