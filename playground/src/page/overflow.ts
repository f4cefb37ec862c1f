/** Tells style.css on which side `list` hides entries. A phone draws no scroll bar to say so. */
export function markOverflow(list: HTMLElement): void {
  let frame: number | undefined;
  const mark = (): void => {
    frame = undefined;
    const { scrollTop, scrollHeight, clientHeight } = list;
    // The heights are rounded and the position is not, so an end may seem a pixel away.
    list.classList.toggle("more-above", scrollTop > 1);
    list.classList.toggle("more-below", scrollHeight - clientHeight - scrollTop > 1);
  };
  // Measuring lays the page out, which is too slow to do for each entry of a flood.
  const markSoon = (): void => void (frame ??= requestAnimationFrame(mark));
  list.addEventListener("scroll", markSoon);
  new ResizeObserver(markSoon).observe(list);
  new MutationObserver(markSoon).observe(list, { childList: true });
}
