/** Of the open loops, outermost first, the first that starts after `position`: nothing defined there changes in it. */
export function outermostAfter<Loop extends { readonly start: number }>(
  loops: readonly Loop[],
  position: number,
): Loop | undefined {
  let inside = loops.length;
  for (let outside = 0; outside < inside; ) {
    const probe = (outside + inside) >> 1;
    if ((loops[probe] as Loop).start > position) inside = probe;
    else outside = probe + 1;
  }
  return inside < loops.length ? loops[inside] : undefined;
}
