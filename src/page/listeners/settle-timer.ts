// After an action of the person's, each form looks for values that a script has changed. One pair of timers serves all.

/** How long a script is given to finish what an action began. */
const SETTLE_MS = 300;

type Refresh = () => void;

const atOnce = new Set<Refresh>();
const whenSettled = new Set<Refresh>();
let timers: ReturnType<typeof setTimeout>[] = [];
let lastAction: Event | undefined;

function run(refreshes: Set<Refresh>): void {
  for (const refresh of refreshes) {
    refreshes.delete(refresh);
    refresh();
  }
}

/** Calls back once the page has settled, and unless the person is only typing, straight after the action too. */
export function refreshAfter(action: Event, isTyping: boolean, refresh: Refresh): void {
  whenSettled.add(refresh);
  if (isTyping) atOnce.delete(refresh);
  else atOnce.add(refresh);
  if (action === lastAction) return;
  lastAction = action;
  timers.forEach(clearTimeout);
  timers = [setTimeout(run, SETTLE_MS, whenSettled)];
  if (!isTyping) timers.push(setTimeout(run, 0, atOnce));
}

export function cancelRefresh(refresh: Refresh): void {
  atOnce.delete(refresh);
  whenSettled.delete(refresh);
}
