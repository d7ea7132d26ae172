// After an action of the person's, each form looks for values that a script has changed. One pair of timers serves all.

/** How long a script is given to finish what an action began. */
const SETTLE_MS = 300;

type Look = () => void;

const atOnce = new Set<Look>();
const whenSettled = new Set<Look>();
let timers: ReturnType<typeof setTimeout>[] = [];
let lastAction: Event | undefined;

function run(looks: Set<Look>): void {
  for (const look of looks) {
    looks.delete(look);
    look();
  }
}

/** Calls back once the page has settled, and unless the person is only typing, straight after the action too. */
export function lookAfter(action: Event, isTyping: boolean, look: Look): void {
  whenSettled.add(look);
  if (isTyping) atOnce.delete(look);
  else atOnce.add(look);
  if (action === lastAction) return;
  lastAction = action;
  timers.forEach(clearTimeout);
  timers = [setTimeout(run, SETTLE_MS, whenSettled)];
  if (!isTyping) timers.push(setTimeout(run, 0, atOnce));
}

export function cancelLook(look: Look): void {
  atOnce.delete(look);
  whenSettled.delete(look);
}
