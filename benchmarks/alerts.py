"""From a result to its alert on loopback, beside a receiver that hangs and one that is down.

    python -m benchmarks.alerts [EXAMPLE [BUILDINGS]]

The buildings are first shaken one at a time, and then all at once.
"""

import sys
import time
from datetime import UTC, datetime, timedelta
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from service import examples
from tests.alerts.receivers import HttpReceiver, MailReceiver
from tests.service.harness import eventually, serving, shaking

ALONE = 10
LONG_AGO = datetime(2024, 1, 1, tzinfo=UTC)


def stamp(text):
    return datetime.fromisoformat(text).timestamp()


def one_at_a_time(service, names, mails, hooks):
    analyses, delays = [], {"mail": [], "webhook": []}
    for number, name in enumerate(names, 1):
        start = (LONG_AGO + timedelta(days=number)).isoformat()
        path = f"/v1/assessments/{service.post(name, shaking(), start=start).json()['id']}"
        arrivals = [each.wait_for(number, 300)[-1].arrived for each in (mails, hooks)]
        done = service.get(path)
        analyses.append(stamp(done["finished_at"]) - stamp(done["received_at"]))
        for channel, arrived in zip(delays, arrivals, strict=True):
            delays[channel].append(arrived - stamp(done["finished_at"]))
    for channel, each in delays.items():
        share = median(each) / median(analyses)
        print(
            f"{channel}: median {median(each):.2f} s, longest {max(each):.2f} s, "
            f"{share:.1f} times the assessment's {median(analyses):.2f} s"
        )
    print(f"Mails with a map: {sum(bool(mail.images) for mail in mails.received)} of {len(names)}")


def all_at_once(service, names, mails, hooks):
    mails.received.clear()
    hooks.received.clear()
    for number, name in enumerate(names):
        service.post(name, shaking(0.5 + number * 7 % 10 / 5)).raise_for_status()
    hooks.wait_for(len(names), 600)
    eventually(lambda: not service.get("/v1/deliveries?subscription=3&status=pending")["items"], 1)
    alerts = [(hook, hook.json["data"]["alerts"][0]) for hook in hooks.received]
    delays = [hook.arrived - stamp(alert["time"]) for hook, alert in alerts]
    first = mails.received[0].arrived - min(stamp(alert["time"]) for _, alert in alerts)
    print(
        f"{len(names)} at once: {len(mails.received)} mails, the first after {first:.2f} s; "
        f"webhooks median {median(delays):.2f} s, longest {max(delays):.2f} s"
    )


def main(example="rc5-e", buildings=40):
    names = [f"b{number}" for number in range(int(buildings))]
    with (
        TemporaryDirectory() as folder,
        serving(Path(folder), ZANZON_SECOND_OPINION="true", ZANZON_LOG_LEVEL="error") as service,
        HttpReceiver() as hanging,
        MailReceiver() as mails,
        HttpReceiver() as hooks,
    ):
        hanging.answer = lambda stream: time.sleep(60)
        for receiver in (hanging, HttpReceiver(), mails, hooks):
            wanted = {"target": receiver.url, "no_damage": True}
            service.request("POST", "/v1/subscriptions", json=wanted).raise_for_status()
        for name in names:
            source = examples.read(example).replace(
                f"id: {example}".encode(), f"id: {name}".encode()
            )
            service.put(name, source).raise_for_status()
        eventually(lambda: service.building(names[-1])["precompute"]["status"] == "done", 0.5)
        one_at_a_time(service, names[:ALONE], mails, hooks)
        all_at_once(service, names, mails, hooks)


if __name__ == "__main__":
    main(*sys.argv[1:])
