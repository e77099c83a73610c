"""Drives headless Chromium over its DevTools pipe, with nothing but the standard library."""
import base64
import json
import os
import select
import shutil
import subprocess

FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
         "--disable-background-networking", "--disable-component-update", "--remote-debugging-pipe"]
PATIENCE_SECONDS = 300


class Browser:
    def __init__(self, profile):
        program = os.environ.get("CHROMIUM") or shutil.which("chromium")
        assert program, "these tests need chromium; `make setup test` installs it"
        their_input, self.output = os.pipe()
        self.input, their_output = os.pipe()
        flags = FLAGS + ["--no-sandbox"] * (os.geteuid() == 0) + [f"--user-data-dir={profile}"]
        # Chromium wants the pipe as descriptors 3 and 4.
        self.process = subprocess.Popen(
            ["sh", "-c", 'exec "$@" 3<&0 4>&1 </dev/null >/dev/null', "sh", program, *flags],
            stdin=their_input, stdout=their_output, stderr=subprocess.DEVNULL)
        os.close(their_input)
        os.close(their_output)
        self.received, self.events, self.serial, self.session = b"", [], 0, None
        target = self.call("Target.createTarget", url="about:blank")["targetId"]
        self.session = self.call("Target.attachToTarget", targetId=target, flatten=True)["sessionId"]
        for domain in "Page", "Runtime", "Log", "Network":
            self.call(f"{domain}.enable")
        self.resize(1600, 900)

    def receive(self):
        while b"\0" not in self.received:
            assert select.select([self.input], [], [], PATIENCE_SECONDS)[0], "Chromium hangs"
            chunk = os.read(self.input, 1 << 20)
            assert chunk, "Chromium has ended"
            self.received += chunk
        message, self.received = self.received.split(b"\0", 1)
        message = json.loads(message)
        if "method" in message:
            self.events.append(message)
        return message

    def call(self, method, **parameters):
        self.serial += 1
        request = {"id": self.serial, "method": method, "params": parameters}
        if self.session:
            request["sessionId"] = self.session
        os.write(self.output, json.dumps(request).encode() + b"\0")
        while (reply := self.receive()).get("id") != self.serial:
            pass
        assert "error" not in reply, reply
        return reply["result"]

    def seen(self, method):
        return [event["params"] for event in self.events if event["method"] == method]

    def open(self, path):
        self.events.clear()
        self.call("Page.navigate", url=path.resolve().as_uri())
        while not self.seen("Page.loadEventFired"):
            self.receive()

    def resize(self, width, height):
        self.call("Emulation.setDeviceMetricsOverride", width=width, height=height,
                  deviceScaleFactor=1, mobile=False)

    def evaluate(self, expression):
        reply = self.call("Runtime.evaluate", expression=expression, returnByValue=True,
                          awaitPromise=True)
        assert "exceptionDetails" not in reply, reply
        return reply["result"].get("value")

    def texts(self, selector):
        return self.evaluate(
            f"Array.from(document.querySelectorAll({json.dumps(selector)}), e => e.textContent)")

    def press(self, key, times=1, shift=False):
        for kind in ["keyDown", "keyUp"] * times:
            self.call("Input.dispatchKeyEvent", type=kind, key=key, modifiers=8 * shift)

    def click(self, selector):
        x, y = self.evaluate(f"""(box => [box.left + Math.min(box.width / 2, 100), box.top + box.height / 2])(
            document.querySelector({json.dumps(selector)}).getBoundingClientRect())""")
        for kind in "mousePressed", "mouseReleased":
            self.call("Input.dispatchMouseEvent", type=kind, x=x, y=y, button="left", clickCount=1)

    def screenshot(self, path):
        path.write_bytes(base64.b64decode(self.call("Page.captureScreenshot")["data"]))

    def complaints(self):
        """Console output, uncaught errors, and requests for anything but the page itself."""
        self.evaluate("new Promise(requestAnimationFrame)")
        requests = [event["request"]["url"] for event in self.seen("Network.requestWillBeSent")]
        return (self.seen("Runtime.consoleAPICalled") + self.seen("Runtime.exceptionThrown")
                + self.seen("Log.entryAdded") + [url for url in requests[1:] if url != "data:,"])

    def close(self):
        # It ends when its pipe does.
        os.close(self.output)
        try:
            self.process.wait(30)
        except subprocess.TimeoutExpired:
            self.process.kill()
            self.process.wait()
        os.close(self.input)
