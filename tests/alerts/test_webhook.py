"""Signed webhooks, as a real HTTP server receives them."""

import base64
import hmac
import re
import threading
import time
from pathlib import Path

import pytest
from standardwebhooks import Webhook, WebhookVerificationError

from service.alerts import failures
from tests.alerts.cases import MARKUP, SECRET, VARIANTS, building, damage, message, portfolio
from tests.alerts.receivers import HttpReceiver
from workers.alerts.alert import Alert
from workers.alerts.message import DeliveryError


def cause(post, url):
    with pytest.raises(DeliveryError) as failure:
        post(message(f"{url}/{SECRET}?key={SECRET}"))
    assert failure.value.__context__ is None  # which a traceback would print
    return str(failure.value)


def test_the_signature_verifies_by_the_library_and_by_hand(post, hook):
    sent = message(f"{hook.url}/{SECRET}", damage(building=building(MARKUP)))
    before = int(time.time())
    post(sent)
    [request] = hook.wait_for()

    event = Webhook(sent.signing_secret).verify(request.body, request.headers)
    assert [Alert(**each) for each in event["data"]["alerts"]] == sent.alerts
    with pytest.raises(WebhookVerificationError):
        Webhook(sent.signing_secret).verify(request.body.replace(b"0.5", b"0.9"), request.headers)

    stamp = request.headers["webhook-timestamp"]
    key = base64.b64decode(sent.signing_secret.removeprefix("whsec_"))
    digest = hmac.digest(key, f"m1.{stamp}.".encode() + request.body, "sha256")
    assert request.headers["webhook-signature"] == f"v1,{base64.b64encode(digest).decode()}"
    assert int(stamp) >= before  # of the attempt, while the event's is of the alert
    assert event["timestamp"] == "2024-01-01T07:11:09.500000+00:00"


def test_the_manuals_receiver_verifies_an_alert(post, hook):
    manual = (Path(__file__).parents[2] / "docs/operation/channels.md").read_text("utf-8")
    [code] = re.findall(r"```python\n(.*?)```", manual, re.DOTALL)
    post(sent := message(hook.url, damage()))
    [request] = hook.wait_for()
    names = {"secret": sent.signing_secret, "body": request.body, "headers": request.headers}
    exec(code, names)
    assert names["event"]["type"] == "alert.result"


def test_the_type_sets_drills_and_digests_apart(post, hook):
    for alerts in (["result"], ["drill"], ["result", "failed"], ["drill", "drill"], ["test"]):
        post(message(hook.url, *(VARIANTS[name] for name in alerts)))
    types = [request.json["type"] for request in hook.wait_for(5)]
    assert types == ["alert.result", "drill.result", "alert.digest", "drill.digest", "alert.test"]


def test_a_digest_stays_under_a_mebibyte_and_names_the_rest(post, hook):
    alerts = portfolio(1000, "棟" * 200)
    post(message(hook.url, *alerts))
    [request] = hook.wait_for()
    data = request.json["data"]
    assert len(request.body) < 2**20
    assert data["left_out"]
    assert [each["id"] for each in data["alerts"]] + data["left_out"] == [a.id for a in alerts]


def test_every_attempt_has_the_same_id_and_body(post, hook):
    sent = message(hook.url, damage())
    hook.status = 503
    with pytest.raises(DeliveryError, match="HTTP 503"):
        post(sent)
    hook.stop()
    assert cause(post, hook.url) == "The connection was refused"
    hook.start()
    hook.status = 204
    post(sent)
    first, second = hook.wait_for(2)
    assert (first.headers["webhook-id"], first.body) == (second.headers["webhook-id"], second.body)


def test_a_password_in_the_url_is_sent_as_basic_authentication(post, hook):
    post(message(hook.url.replace("//", f"//user:{SECRET}@")))
    expected = base64.b64encode(f"user:{SECRET}".encode()).decode()
    assert hook.wait_for()[0].headers["authorization"] == f"Basic {expected}"


@pytest.mark.parametrize("status", [301, 302, 307, 308])
def test_a_redirect_is_not_followed(post, hook, status):
    hook.status, hook.headers = status, {"Location": hook.url}
    assert re.fullmatch(rf"HTTP {status} .*: the redirect was not followed", cause(post, hook.url))
    assert len(hook.received) == 1


def test_a_failure_has_a_cause_that_an_admin_can_act_on(post, hook, tls):
    hook.status, hook.body = 404, SECRET.encode()
    assert cause(post, hook.url) == "HTTP 404 Not Found"
    assert cause(post, "https://receiver.invalid") == "The host's name could not be resolved"
    hook.answer = lambda stream: stream.write(f"{SECRET}\r\n\r\n".encode())
    assert cause(post, hook.url) == "The exchange broke off (RemoteProtocolError)"
    with HttpReceiver(tls) as untrusted:
        assert "certificate was not accepted: self" in cause(post, untrusted.url)


def endless(opening, piece, hung_up):
    def answer(stream):
        try:
            stream.write(opening)
            while not hung_up.wait(0.01):
                stream.write(piece)
        finally:
            hung_up.set()

    return answer


def test_an_endless_body_is_not_read(post, hook):
    hung_up = threading.Event()
    hook.answer = endless(b"HTTP/1.1 200 OK\r\n\r\n", b"x" * 100_000, hung_up)
    post(message(hook.url))
    assert hung_up.wait(30)


def test_dripping_headers_are_cut_off_at_the_deadline(post, hook, monkeypatch):
    post(message(hook.url))
    monkeypatch.setattr(failures, "DEADLINE_S", 1.5)
    hung_up = threading.Event()
    hook.answer = endless(b"HTTP/1.1 200 OK\r\nSlow: ", b"x", hung_up)
    assert cause(post, hook.url) == "The receiver timed out"
    assert hung_up.wait(30)
