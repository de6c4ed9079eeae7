// Joins the parts of the page to the session, and has its header, its text and its downloads.

import { byId, element, offer } from "./dom.js";
import { Form } from "./form.js";
import { Results } from "./results.js";
import { call, upload } from "./server.js";
import { Session } from "./session.js";
import { setUpStart } from "./start.js";
import { View } from "./view.js";

const STAGES = {
  empty: ["", ""],
  changing: ["Calculating…", ""],
  bad: ["Not calculated: bad input", "Out of date. The last good result:"],
  hand: ["FE is solving…", "By hand alone, so far:"],
  coarse: ["FE is refining…", "By hand alone, so far:"],
  stopped: ["Another tab stopped FE", "By hand alone:"],
  failed: ["FE could not be completed", "By hand alone:"],
  final: ["Up to date", "By hand and by FE:"],
};

const about = await call("start");
const session = new Session(showSoon);
const parts = [new Form(session, about.suggestions), new View(session), new Results(session)];
let [isDue, shownJoint, shownProblems, otherProblems] = [false, null, null, null];

/** Many changes can come in one frame. The stage is set at once, since it marks what is stale. */
function showSoon() {
  if (session.stage === "changing") document.body.dataset.stage = "changing";
  if (!isDue) requestAnimationFrame(show);
  isDue = true;
  otherProblems = null;
  if (session.draft) sessionStorage.setItem("kept", JSON.stringify({ server: about.server, draft: session.draft }));
}

function show() {
  isDue = false;
  const { draft, good, stage } = session;
  document.body.dataset.stage = stage;
  showStage();
  if (!draft) return;
  for (const part of parts) part.show();
  document.title = byId("title").textContent = byId("title").title = session.readout?.title ?? draft.name;
  const basis = stage === "final" && !session.fe.has_fe ? "By hand alone:" : STAGES[stage][1];
  if (stage !== "changing") byId("provisional").textContent = good ? basis : "";
  byId("note").hidden = !draft.note;
  byId("note").textContent = draft.note ?? "";
  byId("file-name").textContent = draft.name;
  byId("reads").textContent = good?.reads.length ? `reads ${good.reads.map((name) => name.split(/[/\\]/).at(-1)).join(", ")}` : "";
  showText(draft);
  byId("collapse").checked = draft.collapse;
  byId("load-case-choice").hidden = !good?.load_cases.length;
  offer(byId("load-case"), [["", "the worst of all"], ...(good?.load_cases ?? []).map((name) => [name, name])]);
  byId("load-case").value = draft.load_case ?? "";
  byId("undo").disabled = !session.canUndo;
  byId("redo").disabled = !session.canRedo;
  byId("solve-again").hidden = !["stopped", "failed"].includes(stage);
  byId("download-case").disabled = stage === "changing";
  for (const id of ["download-report", "download-json"]) byId(id).disabled = stage !== "final" || byId(id).ariaBusy === "true";
  if (stage !== "changing") showProblems(otherProblems ?? (stage === "failed" ? session.failure.problems : session.problems));
}

/** A change that was made elsewhere in the page is scrolled into sight. */
function showText(draft) {
  const text = byId("text");
  if (text.value !== draft.text) {
    const before = text.value.split("\n");
    text.value = draft.text;
    scrollToLine(draft.joint === shownJoint ? draft.text.split("\n").findIndex((line, index) => line !== before[index]) + 1 : 1);
  }
  shownJoint = draft.joint;
}

function scrollToLine(line) {
  const text = byId("text");
  text.scrollTop = (line / text.value.split("\n").length) * text.scrollHeight - text.clientHeight / 2;
}

function showStage() {
  const seconds = Math.floor((Date.now() - session.solvingSince) / 1000);
  const isLong = ["hand", "coarse"].includes(session.stage) && seconds > 2;
  byId("stage").textContent = STAGES[session.stage][0] + (isLong ? ` ${seconds} s` : "");
}

function showProblems(problems) {
  if (problems === shownProblems) return;
  shownProblems = problems;
  const items = problems.map(({ text, line }) => element("li", line ? { class: "has-line", click: () => selectLine(line) } : {}, text));
  byId("problems").replaceChildren(...items);
  byId("problems").hidden = !problems.length;
  byId("text").setAttribute("aria-invalid", problems.some((problem) => problem.line));
}

function complain(problems) {
  otherProblems = problems;
  show();
}

function selectLine(line) {
  const text = byId("text");
  const lines = text.value.split("\n");
  const start = lines.slice(0, line - 1).reduce((sum, each) => sum + each.length + 1, 0);
  text.focus();
  text.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
  scrollToLine(line);
}

function save(blob, name) {
  const href = URL.createObjectURL(blob);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

async function download(button, what, ending) {
  const { draft } = session;
  const label = button.textContent;
  Object.assign(button, { ariaBusy: "true", disabled: true, textContent: "Writing…" });
  const reply = await call(what, { draft });
  Object.assign(button, { ariaBusy: "false", textContent: label });
  if (reply.blob) save(reply.blob, draft.name.replace(/\.toml$/i, "") + ending);
  complain(reply.problems ?? null);
}

async function addFiles(input) {
  const uploaded = await upload(input.files, about.most_bytes);
  input.value = "";
  if (uploaded.problems) return complain(uploaded.problems);
  // One that is known by a longer path gives way to the new file of its name.
  const kept = Object.entries(session.draft.files).filter(([name]) => !Object.hasOwn(uploaded.files, name.split(/[/\\]/).at(-1)));
  session.replace({ files: { ...Object.fromEntries(kept), ...uploaded.files } });
}

const on = (id, type, act) => byId(id).addEventListener(type, (event) => session.draft && act(event.target));
on("text", "input", (text) => session.replace({ text: text.value }, "typing"));
on("collapse", "change", (box) => session.replace({ collapse: box.checked }));
on("load-case", "change", (menu) => session.replace({ load_case: menu.value || null }));
on("add-file", "change", addFiles);
on("undo", "click", () => session.undo());
on("redo", "click", () => session.redo());
on("solve-again", "click", () => session.solveAgain());
on("download-case", "click", () => save(new Blob([session.draft.text]), session.draft.name));
on("download-report", "click", (button) => download(button, "report", "-report.html"));
on("download-json", "click", (button) => download(button, "json", "-result.json"));
setInterval(showStage, 1000);

const open = setUpStart(session, about);
const kept = JSON.parse(sessionStorage.getItem("kept"));
// A reload keeps the work, unless the server has since been started on a case of its own.
if (kept && (kept.server === about.server || !about.has_case)) session.open(kept.draft);
else if (about.has_case) await open({});
else byId("start").showModal();
