"""Alerts in the Common Alerting Protocol 1.2 (OASIS 2010), and an Atom feed (RFC 4287) of them."""

from collections.abc import Sequence
from datetime import UTC, datetime
from typing import NamedTuple
from urllib.parse import urlsplit
from xml.etree.ElementTree import Element, SubElement, tostring

from models.damage.priority import Priority
from models.language import Language, say, speaking
from models.wording import format_index, format_r
from service.alerts.letter import Letter
from service.alerts.story import Story, drill_notice
from service.settings import Settings
from workers.alerts.alert import Alert, AlertedBuilding
from workers.consequences import MAY_FALL

MEDIA_TYPE = "application/cap+xml"
RADIUS_KM = 0.05  # A building file gives a point, and no outline

_LANGUAGE_TAGS: dict[Language, str] = {"en": "en-US", "ja": "ja-JP"}


class Rating(NamedTuple):
    response: str
    urgency: str
    severity: str


_RATINGS: dict[Priority | None, Rating] = {
    "urgent": Rating("Avoid", "Immediate", "Extreme"),
    "high": Rating("Avoid", "Immediate", "Severe"),
    "medium": Rating("Assess", "Expected", "Moderate"),
    "low": Rating("Monitor", "Future", "Minor"),
    None: Rating("Assess", "Unknown", "Unknown"),
}


def document(alert: Alert, settings: Settings) -> bytes:
    letter, host = _as_issued(alert, settings), urlsplit(settings.public_url or "").hostname
    sender = f"zanzon@{host}" if host else "zanzon"
    earlier = alert.previous if alert.previous and alert.previous.priority else None
    root = _element(
        "alert",
        identifier=alert.id,
        sender=sender,
        sent=_time(alert.time),
        status="Exercise" if alert.drill else "Actual",
        msgType="Alert" if not earlier else "Update" if alert.priority else "Cancel",
        scope="Restricted",
        restriction="For those responsible for the building",
        note=drill_notice() if alert.drill else None,
        references=f"{sender},{earlier.id},{_time(earlier.time)}" if earlier else None,
    )
    root.set("xmlns", "urn:oasis:names:tc:emergency:cap:1.2")
    for language, tag in _LANGUAGE_TAGS.items():
        with speaking(language):
            root.append(_info(letter, tag))
    return _serialised(root)


def feed(
    alerts: Sequence[Alert], settings: Settings, origin: str, path: str, older: str | None
) -> bytes:
    """In the language that is spoken now. `path` is that of this page, and `older` of the next."""
    updated = max((alert.time for alert in alerts), default=datetime.now(UTC))
    title = say("Alerts from Zanzon")
    root = _element("feed", id=f"{origin}/v1/alerts.atom", title=title, updated=updated.isoformat())
    root.set("xmlns", "http://www.w3.org/2005/Atom")
    root.append(_element("author", name="Zanzon"))
    root.append(Element("link", rel="self", href=origin + path))
    if older:
        root.append(Element("link", rel="next", href=origin + older))
    for alert in alerts:
        letter = _as_issued(alert, settings)
        entry = _element(
            "entry",
            id=f"urn:zanzon:alert:{alert.id}",
            title=letter.subject,
            updated=alert.time.isoformat(),
            summary=letter.text(letter.items),
        )
        href = f"{origin}/v1/alerts/{alert.id}/cap.xml"
        entry.append(Element("link", rel="alternate", type=MEDIA_TYPE, href=href))
        root.append(entry)
    return _serialised(root)


def _as_issued(alert: Alert, settings: Settings) -> Letter:
    """A CAP message never changes. The one that replaces it says so."""
    return Letter([alert.model_copy(update={"superseded": False})], settings)


def _info(letter: Letter, language_tag: str) -> Element:
    [story], [alert] = letter.stories, letter.alerts
    rating, of_damage = _RATINGS[alert.priority], story.is_of_damage
    if alert.estimate and alert.estimate.fittings in MAY_FALL:
        rating = rating._replace(response="Avoid")
    info = _element(
        "info",
        language=language_tag,
        category="Geo" if of_damage else "Infra",
        event=say("Estimated earthquake damage") if of_damage else say("State of the sensor"),
        responseType=rating.response,
        urgency=rating.urgency,
        severity=rating.severity if alert.estimate else "Unknown",
        certainty="Likely" if alert.estimate else "Unknown" if of_damage else "Observed",
        onset=_time(alert.entry.time) if alert.entry else None,
        senderName="Zanzon",
        headline=letter.subject,
        description=letter.text(letter.items),
        instruction=story.what_now,
        web=story.link,
    )
    for name, value in _parameters(alert).items():
        if value is not None:
            text = str(value).lower() if isinstance(value, bool) else str(value)
            info.append(_element("parameter", valueName=name, value=text))
    if alert.building:
        info.append(_area(story, alert.building))
    return info


def _parameters(alert: Alert) -> dict[str, object]:
    found: dict[str, object] = {"kind": alert.kind, "priority": alert.priority}
    if building := alert.building:
        found["building"] = building.id
        found |= building.model_dump(include={"unmonitored", "incomplete"})
    if estimate := alert.estimate:
        found["r"] = format_r(estimate.r)
        named = {"assessment", "r_is_upper_bound", "grade", "provisional", "jma_class"}
        found |= estimate.model_dump(include=named)
        if index := estimate.seismic_index:
            found |= {"fittings": estimate.fittings, "residual_is": format_index(index.residual)}
            found["required_is"] = index.required
        if opinion := estimate.verification:
            found |= {
                name: format_r(getattr(opinion, name)) for name in ("r_dyn", "r_low", "r_high")
            }
        found |= {
            "by_second_opinion": alert.by_second_opinion,
            "priority_is_held": bool(alert.held_by),
        }
    return found


def _area(story: Story, building: AlertedBuilding) -> Element:
    circle = None
    if building.latitude is not None and building.longitude is not None:
        circle = f"{building.latitude:.6f},{building.longitude:.6f} {RADIUS_KM}"
    return _element("area", areaDesc=story.name, circle=circle)


def _time(time: datetime) -> str:
    """CAP allows no fraction and no Z, and writes UTC as -00:00 (section 3.3.2)."""
    return f"{time.astimezone(UTC):%Y-%m-%dT%H:%M:%S}-00:00"


def _element(tag: str, /, **children: str | None) -> Element:
    """With a child for each text that is given, in this order."""
    parent = Element(tag)
    for name, text in children.items():
        if text is not None:
            SubElement(parent, name).text = text
    return parent


def _serialised(root: Element) -> bytes:
    xml: bytes = tostring(root, "utf-8", xml_declaration=True)
    return xml
