"""Only the page itself may call the server: not another site that is open in the same browser."""

from flask import Flask, Response, abort, request

from workbench.case import limits

HOST = "127.0.0.1"
MOST_REQUEST_BYTES = limits.MESH_FILE_BYTES
_HEADERS = {
    # The page can fetch nothing from elsewhere, and no text of a case can run as script or style.
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; "
        "img-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cache-Control": "no-store",
}


def guard(app: Flask, port: int) -> None:
    app.config["MAX_CONTENT_LENGTH"] = MOST_REQUEST_BYTES
    # A site can point its own name at this address, so the name is checked. Port 80 is not written.
    hosts = {f"{name}:{port}".removesuffix(":80") for name in (HOST, "localhost")}

    @app.before_request
    def refuse_strangers() -> None:
        host = request.headers.get("Host", "").lower()
        if host not in hosts:
            abort(403, f"open the page as http://{HOST}:{port}/, and by no other name")
        is_foreign = request.headers.get("Origin", f"http://{host}") != f"http://{host}"
        is_linked = request.path == "/" and request.method == "GET"
        site = request.headers.get("Sec-Fetch-Site", "none")
        if is_foreign or not (is_linked or site in ("same-origin", "none")):
            abort(403, "only the workbench's own page may call it")

    @app.after_request
    def confine_the_page(response: Response) -> Response:
        response.headers.update(_HEADERS)
        return response
