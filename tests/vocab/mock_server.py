"""Getty and Wikidata, played by a server on loopback."""

import json
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit

import pytest


def bindings(*rows):
    cells = [{name: {"value": value} for name, value in row.items()} for row in rows]
    return {"results": {"bindings": cells}}


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        address = urlsplit(self.path)
        self.server.asked.append({**dict(parse_qsl(address.query)), **self.headers})
        replies = self.server.replies[address.path.strip("/")]
        reply = replies.pop(0) if len(replies) > 1 else replies[0]
        if reply is None:
            self.server.over.wait()
            return
        status, body = reply if isinstance(reply, tuple) else (200, reply)
        self.send_response(status)
        self.end_headers()
        self.wfile.write(body if isinstance(body, bytes) else json.dumps(body).encode())

    def log_message(self, *details):
        pass


@pytest.fixture
def stand_in(settings):
    """Give `replies[service]` a list of bodies or (status, body); None never answers.

    The last reply is repeated. `asked` holds the parameters and headers of each request.
    """
    server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
    server.replies = {"getty": [bindings()], "wikidata": [{"search": []}]}
    server.asked, server.over = [], threading.Event()
    thread = threading.Thread(target=server.serve_forever, args=[0.01])
    thread.start()
    settings.DIDASCALIA_ONLINE_LOOKUP = True
    settings.DIDASCALIA_GETTY_URL = f"http://127.0.0.1:{server.server_port}/getty"
    settings.DIDASCALIA_WIKIDATA_URL = f"http://127.0.0.1:{server.server_port}/wikidata"
    yield server
    server.over.set()
    server.shutdown()
    server.server_close()
    thread.join()
