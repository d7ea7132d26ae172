const MAX_MS = 500;
const MAX_PX = 8;

/** Whether two presses are so close, in time and place, as to be one double click. */
export function isDoubleClick(first: PointerEvent | undefined, second: PointerEvent): boolean {
  if (!first || second.timeStamp - first.timeStamp > MAX_MS) return false;
  return Math.hypot(second.clientX - first.clientX, second.clientY - first.clientY) <= MAX_PX;
}
