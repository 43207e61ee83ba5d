"""Opens a page from the disk in a real browser, without a network."""

import html
import re
import shutil
import subprocess

import pytest

BROWSER = shutil.which("chromium") or shutil.which("chromium-browser")
needs_browser = pytest.mark.skipif(not BROWSER, reason="needs the chromium browser on the PATH")


def body_after(page, fragment=""):
    """The text that the page's scripts leave in its body."""
    flags = [
        "--headless",
        "--no-sandbox",  # Chromium's sandbox does not start as root, which is how CI runs.
        "--disable-gpu",
        "--disable-background-networking",
        "--host-resolver-rules=MAP * ~NOTFOUND",
        f"--user-data-dir={page.parent / 'profile'}",
        "--virtual-time-budget=5000",
        "--dump-dom",
    ]
    call = [BROWSER, *flags, page.as_uri() + fragment]
    done = subprocess.run(call, capture_output=True, encoding="utf-8", check=True, timeout=120)
    return html.unescape(re.search(r"(?s)<body>(.*)</body>", done.stdout)[1])
