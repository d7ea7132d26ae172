/** Puts an item into a set, or takes it out. */
export function toggle<Item>(
  set: { add(item: Item): unknown; delete(item: Item): unknown },
  item: Item,
  isMember: unknown,
): void {
  if (isMember) set.add(item);
  else set.delete(item);
}
