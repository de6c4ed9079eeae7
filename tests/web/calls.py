"""The page's calls without a browser, and a real server for the tests that need one."""

import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

PORT = 8350
ADDRESS = f"http://127.0.0.1:{PORT}"
MESHES = Path(__file__).parents[2] / "meshes"


class Page:
    """Holds a draft, as the page's script does."""

    def __init__(self, app):
        self.client, self.draft, self.good = app.test_client(), None, None

    def post(self, name, **keywords):
        return self.client.post(f"/api/{name}", base_url=ADDRESS, **keywords)

    def call(self, name, **more):
        reply = self.post(name, json={"draft": self.draft, **more})
        assert reply.status_code == 200, reply.text
        return reply.json if reply.is_json else reply.data

    def upload(self, name, content):
        reply = self.post("upload", query_string={"name": name}, data=content).json
        return {reply["name"]: reply["token"]}

    def open(self, shipped=None, **more):
        opened = self.post("open", json={"shipped": shipped, **more}).json
        if "problems" in opened:
            return opened
        self.draft = opened
        return self.change()

    def type(self, text):
        self.draft = {"name": "joint.toml"} | (self.draft or {}) | {"text": text}
        return self.change()

    def change(self, *changes):
        reply = self.call("hand", changes=changes, last_good=self.good)
        self.draft = self.draft | {"text": reply.get("text", self.draft["text"])}
        self.good = self.draft if "readout" in reply else self.good
        self.reply = reply
        return reply

    def choose(self, group, menu, option=None):
        (found,) = (each for each in self.reply["form"] if each["label"] == group)
        (chosen,) = (each for each in found["menus"] if each["label"] == menu)
        if option:
            (chosen,) = (each for each in chosen["options"] if each["label"] == option)
        return self.change(*chosen["changes"])

    def field(self, *key):
        fields = (field for group in self.reply["form"] for field in group["fields"])
        (found,) = (field for field in fields if field["key"] == list(key))
        return found


def row(readout, quantity):
    (found,) = (each for each in readout["rows"] if each["id"] == quantity)
    return found


@contextmanager
def serving(*arguments, command=(sys.executable, "-m", "workbench"), port="0", **options):
    """Gives the address that the command prints, and its process."""
    words = [*command, "serve", *arguments, "--port", port]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(words, text=True, **pipes, **options) as process:
        try:
            line = process.stdout.readline()
            assert "http://127.0.0.1:" in line, process.stderr.read()
            yield line.split()[-1], process
        finally:
            process.terminate()
