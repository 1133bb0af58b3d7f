"""What a server gives Prometheus."""

from prometheus_client.parser import text_string_to_metric_families


def scrape(service, role="viewer"):
    return samples(service.request("GET", "/metrics", role).raise_for_status().text)


def samples(text):
    """Each value, under its name followed by its labels' values in the order of their names."""
    return {
        (sample.name, *(value for _, value in sorted(sample.labels.items()))): sample.value
        for family in text_string_to_metric_families(text)
        for sample in family.samples
    }
