"""Real Chromium, on the service of the API's tests.

    def test_something(page, service, building):
        page.goto(f"/buildings/{building}")  # signed in as an admin, in English
        expect(page.get_by_role("heading", level=1)).to_be_visible()

    def test_on_a_phone(browse):
        page = browse("viewer", locale="ja", viewport={"width": 375, "height": 700})

A test fails on a console error, an uncaught exception, a breach of the content security policy or
a request to another address. Chromium logs every 4xx and 5xx answer as an error: name those that
a test expects, as in `browse(allow=["status of 422"])`.
"""

import re
import shutil
from contextlib import closing

import pytest
from playwright.sync_api import expect, sync_playwright

from service.auth.sign_in import link
from tests.dashboard.site import Site

_UNWANTED = (
    # Each new window would load the browser's own pages, which takes seconds.
    "WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,InitialWebUI,WebUIReloadButton",
    "PreloadTopChromeWebUI,SpareRendererForSitePerProcess",
    # Playwright turns these off, in a list that ours replaces.
    "AvoidUnnecessaryBeforeUnloadCheckSync,DestroyProfileOnBrowserClose,HttpsUpgrades,AimEnabled",
    "HttpsFirstBalancedModeAutoEnable,LensOverlay,MediaRouter,PaintHolding,OptimizationHints",
    "SuppressFullscreenFromUnfocusedView,ThirdPartyStoragePartitioning,PreconnectToSearch",
    "AvoidCorsURLLoaderRestartOnRedirect,NetworkTimeServiceQuerying",
)
_FLAGS = [
    f"--disable-features={','.join(_UNWANTED)}",
    *("--disable-gpu", "--disable-quic", "--disable-background-networking", "--no-proxy-server"),
    # Chromium trusts a loopback address as it does https. Under such a name it is a plain LAN host.
    "--host-resolver-rules=MAP *.zanzon.test 127.0.0.1",
]
_PATIENCE_MS = 90_000  # a cold cache compiles the solver first
_REPORT_BREACHES = """addEventListener("securitypolicyviolation",
    (event) => console.error("CSP violation:", event.violatedDirective, event.blockedURI))"""

expect.set_options(timeout=_PATIENCE_MS)


@pytest.fixture(scope="module")
def chromium():
    """For one module only: while Playwright runs, its thread can start no other event loop."""
    program = shutil.which("chromium") or shutil.which("chromium-browser")
    if not program:
        pytest.skip("install Chromium to test the dashboard")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=_FLAGS)


@pytest.fixture
def browse(chromium, request):
    """Opens a page in a new profile, signed in with a role or a token, or with None not at all."""
    contexts, faults = [], []

    def open_page(role="admin", *, url=None, allow=(), **options):
        token = role
        if url is None:
            shared = request.getfixturevalue("service")
            url, token = str(shared.client.base_url).rstrip("/"), shared.tokens.get(role, role)

        def note(fault):
            if not any(re.search(pattern, fault) for pattern in allow):
                faults.append(fault)

        def check_address(sent):
            if not sent.url.startswith((f"{url}/", f"blob:{url}/")):
                note(f"request to {sent.url}")

        context = chromium.new_context(base_url=url, **{"locale": "en"} | options)
        contexts.append(context)
        context.set_default_timeout(_PATIENCE_MS)
        context.add_init_script(_REPORT_BREACHES)
        context.on("console", lambda line: note(line.text) if line.type == "error" else None)
        context.on("weberror", lambda error: note(str(error.error)))
        context.on("request", check_address)
        page = context.new_page()
        if token:
            page.goto(link(url, token), wait_until="commit")
            page.wait_for_url(f"{url}/")
        return page

    yield open_page
    found = list(faults)
    for context in contexts:
        context.close()
    assert found == []


@pytest.fixture
def site(store):
    """Pages of the test's own: `browse(site.token(), url=site.start())`, or `site.client()`."""
    with closing(Site(store)) as site:
        yield site


@pytest.fixture
def page(browse):
    return browse()
