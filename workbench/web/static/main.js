// Joins the parts of the page to the session, and opens the first joint.

import { byId } from "./dom.js";
import { Form } from "./form.js";
import { Header } from "./header.js";
import { keep, reopen } from "./kept.js";
import { Problems } from "./problems.js";
import { Results } from "./results.js";
import { call } from "./server.js";
import { Session } from "./session.js";
import { Source } from "./source.js";
import { StartDialog } from "./start.js";
import { View } from "./view.js";

const about = await call("start");
const session = new Session(showSoon);
const problems = new Problems(session, (line) => source.selectLine(line));
const source = new Source(session, problems, about.most_bytes);
const parts = [
  new Header(session, problems),
  new Form(session, about.suggestions),
  new View(session),
  new Results(session),
  problems,
];
let isDue = false;

/** Many changes can come in one frame, so most of the page is drawn only with the next. */
function showSoon() {
  // These cannot wait: one marks what is stale, and a key pressed in old text would undo a change.
  if (session.stage === "changing") document.body.dataset.stage = "changing";
  source.show();
  keep(session.draft);
  if (!isDue) requestAnimationFrame(show);
  isDue = true;
}

function show() {
  isDue = false;
  document.body.dataset.stage = session.stage;
  for (const part of parts) part.show();
}

const start = new StartDialog(session, about);
reopen(session, about.has_case ? await start.fetch({}) : null);
if (!session.draft) byId("start").showModal();
