// Keeps the work through a reload of the page, and through a restart of the server.

const UNDO_NOTE = "Undo brings back the joint that was open here before.";

export function keep(draft) {
  try {
    sessionStorage.setItem("draft", JSON.stringify(draft));
  } catch {
    // A text too large to keep is too large for a case as well, and is refused as that.
  }
}

/** `first` is the case on the server's command line, if any. It opens only if it is new here. */
export function reopen(session, first) {
  const kept = JSON.parse(sessionStorage.getItem("draft"));
  if (kept) session.open(kept);
  const signature = first && JSON.stringify([first.name, first.text]);
  if (!first || (kept && signature === sessionStorage.getItem("first"))) return;
  sessionStorage.setItem("first", signature);
  session.open(kept ? { ...first, note: UNDO_NOTE } : first);
}
