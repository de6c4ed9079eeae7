"""The calls that the page makes. It holds the case, and sends the whole of it with each."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import asdict, replace
from functools import lru_cache
from importlib import resources
from typing import Any

from flask import Flask, Response, request
from pydantic import BaseModel, Field, ValidationError
from werkzeug.exceptions import HTTPException

from workbench.case.model import Case, input_files, load_cases_of
from workbench.case.parsing.toml_text import parse_toml
from workbench.compare.after_slip import holds_by_friction
from workbench.compare.result import in_detail
from workbench.errors import AnalysisError, Fault, InputError, own_fault
from workbench.report import json_file
from workbench.spelling import folded
from workbench.web import solves, starts
from workbench.web.draft import Draft, by_hand, case_of
from workbench.web.edits import Change, edited
from workbench.web.form import form, suggestions
from workbench.web.given_files import GivenFiles
from workbench.web.guard import MOST_REQUEST_BYTES, guard
from workbench.web.readout import detail, readout
from workbench.web.solver_process import Cancelled, SolverProcess
from workbench.web.turns import Turn, Turns

Reply = dict[str, Any]
_MOST_KEPT = 4  # Full results: one for each of a few tabs.
_from_json = lru_cache(maxsize=1)(json_file.from_json)


class Sent(BaseModel):
    """A draft as the page has it, with tokens for its files."""

    name: str = Field(min_length=1, max_length=255, pattern=r"^[^/\\\x00]+$")
    text: str
    files: dict[str, str] = {}
    collapse: bool = False
    load_case: str | None = None


class Call(BaseModel):
    draft: Sent
    turn: Turn = Turn()
    changes: list[Change] = []
    last_good: Sent | None = None
    quantity: str | None = None
    check: str | None = None
    is_final: bool = False  # Whether the page shows the full result of this draft.


class Opening(BaseModel):
    shipped: str | None = None
    files: dict[str, str] = {}
    layer: str = ""
    unit: str = ""
    drawing_part: str = ""


class Calls:
    """Each public method answers at /api/NAME. The coarse and the full solves have a process each,
    so that a first picture never waits for a long solve."""

    NAMES = ("start", "upload", "open", "hand", "coarse", "full", "detail", "report", "json")

    def __init__(
        self,
        given: GivenFiles,
        first: Callable[[], starts.Opened] | None,
        solvers: tuple[SolverProcess, SolverProcess],
    ) -> None:
        self._given, self._first = given, first
        self._coarse, self._full = solvers
        self._turns = Turns()
        self._solved: dict[Draft, str] = {}  # The newest full results, as JSON.

    def start(self) -> Reply:
        return {
            "most_bytes": MOST_REQUEST_BYTES,
            "menu": starts.menu(),
            "suggestions": suggestions(),
            "has_case": self._first is not None,
        }

    def upload(self) -> Reply:
        name, token = self._given.upload(request.args.get("name", ""), request.get_data())
        return {"name": name, "token": token}

    def open(self) -> Reply:
        """A shipped case, uploaded files, or else the case of the command line."""
        asked = Opening.model_validate(request.get_json())
        if asked.shipped is not None:
            return asdict(starts.open_shipped(asked.shipped, self._given))
        if self._first and not asked.files:
            return asdict(self._first())
        given = asked.model_dump(include={"layer", "unit", "drawing_part"}).items()
        keys = {key: text.strip() for key, text in given if text.strip()}
        numbers = {k: int(v) for k, v in keys.items() if k == "drawing_part" and v.isdecimal()}
        return asdict(starts.open_uploaded(asked.files, keys | numbers, self._given))

    def hand(self) -> Reply:
        """Make the changes, and give the new text with its fields and its hand calculation.

        Bad input has its `problems` in place of a `readout`, and its fields if it is TOML at all.
        """
        call = _call()
        draft = self._changed(call)
        reply = Reply(text=draft.text)
        case: Case | None = None
        try:
            case = case_of(draft)
            reply["load_cases"] = list(load_cases_of(case))
            reply["reads"] = [name for name, _ in input_files(case).values()]
            reply["readout"] = readout(case, by_hand(draft), draft.load_case, is_final=False)
        except (InputError, AnalysisError) as error:
            reply |= _problems(error)
        with suppress(InputError):
            case = case or (case_of(self._draft(call.last_good)) if call.last_good else None)
        with suppress(InputError):
            reply["form"] = form(parse_toml(draft.text, draft.name), case)
        return reply

    def coarse(self) -> Reply:
        """It is called beside `hand`, with the same changes, so as not to wait for it."""
        call = _call()
        is_stale = self._turns.take(call.turn)  # First, since bad input ends older solves too.
        draft = self._changed(call)
        load_case = draft.load_case
        if load_cases_of(case_of(draft)) and not load_case:
            load_case = getattr(by_hand(draft).summary, "load_case", None)
        shown = self._coarse.solve(solves.coarse, draft, load_case, is_stale=is_stale)
        return solves.after_slip(shown) if holds_by_friction(in_detail(by_hand(draft))) else shown

    def full(self) -> Reply:
        call = _call()
        is_stale, draft = self._turns.take(call.turn), self._draft(call.draft)
        shown, text = self._full.solve(solves.full, draft, is_stale=is_stale)
        self._keep(draft, text)
        return shown

    def detail(self) -> Reply:
        call = _call()
        draft = self._draft(call.draft)
        result = _from_json(self._json_of(draft), draft.name) if call.is_final else by_hand(draft)
        return {"html": detail(result, call.quantity, call.check, call.is_final)}

    def report(self) -> Response:
        content = self._full.solve(solves.report, self._draft(_call().draft))
        return Response(content, mimetype="application/octet-stream")

    def json(self) -> Response:
        text = self._json_of(self._draft(_call().draft))
        return Response(text, mimetype="application/octet-stream")

    def _changed(self, call: Call) -> Draft:
        draft = self._draft(call.draft)
        text = edited(draft.text, call.changes, draft.name) if call.changes else draft.text
        return replace(draft, text=text)

    def _draft(self, sent: Sent) -> Draft:
        paths = self._given.paths(sent.files)
        written = tuple(path.stat().st_mtime_ns if path.exists() else 0 for path in paths.values())
        files = tuple(paths.items())
        return Draft(sent.name, sent.text, files, sent.collapse, sent.load_case, written)

    def _json_of(self, draft: Draft) -> str:
        """It is solved again if newer results have taken its place."""
        if not (text := self._solved.get(draft)):
            text = self._full.solve(solves.full, draft)[1]
            self._keep(draft, text)
        return text

    def _keep(self, draft: Draft, text: str) -> None:
        self._solved = dict([*self._solved.items(), (draft, text)][-_MOST_KEPT:])


def make_app(calls: Calls, port: int) -> Flask:
    app = Flask(__name__)
    guard(app, port)
    for name in Calls.NAMES:
        app.add_url_rule(f"/api/{name}", view_func=getattr(calls, name), methods=["POST"])
    app.add_url_rule("/", "page", lambda: app.send_static_file("index.html"))
    app.add_url_rule("/parts.css", view_func=_report_styles)
    app.register_error_handler(Exception, _failure)
    return app


def _call() -> Call:
    return Call.model_validate(request.get_json())


def _report_styles() -> Response:
    styles = resources.files("workbench.report.html") / "templates" / "parts.css"
    return Response(styles.read_bytes(), mimetype="text/css")


def _failure(error: Exception) -> tuple[Reply, int]:
    """What the user can cause is an answer like any other, and no error of the protocol."""
    if isinstance(error, Cancelled):
        return {"is_cancelled": True}, 200
    if isinstance(error, HTTPException):
        return {"problems": [{"text": error.description}]}, error.code or 500
    if isinstance(error, ValidationError):
        return {"problems": [{"text": "this is not a call that the page makes"}]}, 400
    return _problems(error), 200 if isinstance(error, InputError | AnalysisError) else 500


def _problems(error: Exception) -> Reply:
    texts = [own_fault(error)]
    if isinstance(error, InputError | AnalysisError):
        texts = list(getattr(error, "problems", [str(error)]))
    return {"problems": [{"text": str(text)} | _place(text) for text in texts]}


def _place(text: str) -> Reply:
    if not isinstance(text, Fault):
        return {}
    return {"id": [folded(part) for part in text.key], "line": text.line, "cause": text.cause}
