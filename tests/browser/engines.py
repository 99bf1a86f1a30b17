"""Runs one script on one page in Firefox or WebKit."""

import json
import os
import socket
import subprocess
import time
from contextlib import ExitStack, contextmanager
from http.client import HTTPConnection
from pathlib import Path

from scripts.lib import browsers
from scripts.lib.node_tools import node_tools
from viraly.site import nodejs


def in_firefox(url, script):
    driver = Path(__file__).with_name("firefox.mjs")
    return json.loads(nodejs.run(driver, node_tools(), browsers.firefox(), url, text=script))


def in_webkit(url, script):
    driver, xvfb = browsers.webkit()
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]

    def call(method, path, body=None):
        connection = HTTPConnection("127.0.0.1", port, timeout=200)
        connection.request(method, path, json.dumps(body or {}))
        answer = connection.getresponse()
        value = json.load(answer)["value"]
        assert answer.status == 200, value
        return value

    with ExitStack() as stack:
        screen = stack.enter_context(
            running([xvfb, "-displayfd", "1", "-screen", "0", "1440x900x24"], stdout=subprocess.PIPE)
        )
        display = f":{screen.stdout.readline().decode().strip()}"
        stack.enter_context(running([driver, f"--port={port}"], env={**os.environ, "DISPLAY": display}))
        wait_for(port)
        wishes = {"capabilities": {"alwaysMatch": {"timeouts": {"script": 180_000}}}}
        session = f"/session/{call('POST', '/session', wishes)['sessionId']}"
        stack.callback(call, "DELETE", session)
        call("POST", f"{session}/url", {"url": url})
        return call(
            "POST", f"{session}/execute/sync", {"script": f"const result = {script}\nreturn result", "args": []}
        )


@contextmanager
def running(command, **options):
    with subprocess.Popen(command, **options) as process:
        try:
            yield process
        finally:
            process.terminate()


def wait_for(port):
    for _ in range(200):
        with socket.socket() as probe:
            if not probe.connect_ex(("127.0.0.1", port)):
                return
        time.sleep(0.05)
    raise TimeoutError("WebKitWebDriver did not start")
