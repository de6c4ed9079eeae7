"""Who may call the server, and what it may read."""

import pytest

from tests.web.calls import ADDRESS, MESHES, PORT
from workbench.web import given_files, guard


@pytest.mark.parametrize("host", [f"127.0.0.1:{PORT}", f"localhost:{PORT}"])
def test_the_page_is_served_under_its_own_names_and_can_fetch_nothing_else(page, host):
    with page.client.get("/", headers={"Host": host}) as reply:
        assert reply.status_code == 200
        assert reply.headers["Content-Security-Policy"].startswith("default-src 'none'")
        assert "unsafe" not in reply.headers["Content-Security-Policy"]


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": f"example.test:{PORT}"},
        {"Host": f"127.0.0.1.example.test:{PORT}"},
        {"Host": "127.0.0.1:1"},
        {"Origin": "http://example.test"},
        {"Origin": "http://127.0.0.1:1"},
        {"Origin": "null"},
        {"Sec-Fetch-Site": "cross-site"},
        {"Sec-Fetch-Site": "same-site"},
    ],
)
def test_other_host_names_and_origins_are_refused(page, headers):
    assert page.post("start", headers={"Origin": ADDRESS}).status_code == 200
    assert page.post("start", headers=headers).status_code == 403
    assert page.post("upload", headers=headers, data=b"x").status_code == 403
    assert page.client.get("/static/main.js", base_url=ADDRESS, headers=headers).status_code == 403


@pytest.mark.parametrize("key", ["plates.p.mesh", "PLATES.p.Drawing", "load_table.file"])
def test_a_case_reads_no_file_that_was_not_given(page, tmp_path, monkeypatch, key):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "private.msh").write_bytes((MESHES / "lug.msh").read_bytes())
    plate = "".join(f"{key[:6]}.p.{line}\n" for line in ("thickness = 1", "material = 'steel'"))
    for name in (tmp_path / "private.msh", "private.msh", "../absent.msh"):
        text = plate * key.lower().startswith("plates") + f"{key} = '{name}'"
        page.draft = {"name": "a.toml", "files": {str(name): str(name)}}
        assert "reads only files that you give it" in str(page.type(text)["problems"])
        assert page.call("full")["problems"] == page.reply["problems"]


def test_only_shipped_cases_are_opened_by_name(page, tmp_path):
    (tmp_path / "private.toml").write_text("title = 'private'")
    assert "no shipped case" in page.open(str(tmp_path / "private.toml"))["problems"][0]["text"]
    assert page.client.get("/static/../app.py", base_url=ADDRESS).status_code == 404


def test_two_files_of_one_name_are_not_taken_for_each_other(page):
    page.draft = {"files": page.upload("lug.msh", (MESHES / "lug.msh").read_bytes())}
    load = "loads = [{ plate = 'a', edge = 'shank', pressure = 0 }]\n"
    load += "bolts = { diameter = 20, at = { pin = [0, 0] } }\n"
    plate = "[plates.{0}]\nmesh = '{0}/lug.msh'\nthickness = 5\nmaterial = 'steel'\n"
    (problem,) = page.type(load + plate.format("a") + plate.format("b"))["problems"]
    assert "are one file to the page" in problem["text"]


def test_uploads_are_limited_and_stay_in_their_folder(page, tmp_path, monkeypatch):
    assert page.post("upload", data=bytes(guard.MOST_REQUEST_BYTES + 1)).status_code == 413
    monkeypatch.setattr(given_files, "MOST_BYTES", 10)
    given = given_files.GivenFiles(tmp_path)
    name, token = given.upload("../../up.dxf", bytes(6))
    assert given.paths({name: token})["up.dxf"].parents[1] == tmp_path
    with pytest.raises(ValueError, match="in all"):
        given.upload("more.dxf", bytes(6))


def test_a_malformed_call_is_refused(page):
    assert page.post("hand", json={"draft": {"name": "../a", "text": ""}}).status_code == 400
    assert page.post("hand", data="{}").status_code == 415
