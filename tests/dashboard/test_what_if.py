"""The form of a what-if, in Chromium."""

from playwright.sync_api import expect

from models.wording import format_r


def test_the_form_runs_the_chosen_record_and_leads_to_r_before_and_after(browse, site, store):
    store.put("a")
    strongest = store.post("a", 1.0)
    store.post("a", 0.05)
    store.work()
    page = browse(site.token("engineer"), url=site.start())
    page.goto("/buildings/a")
    page.get_by_label("Shaking to try").select_option(strongest)
    page.get_by_label("Scale").fill("1.5")
    page.get_by_role("button", name="Run the what-if").click()
    page.wait_for_url("**/assessments/*")
    store.work()

    before = store.assessment(strongest).result.r
    after = store.assessment(page.url.rsplit("/", 1)[1]).result.r
    assert after < before
    figures = page.locator("#what-was-run dd")
    expect(figures).to_have_text([f"R = {format_r(r)}" for r in (before, after)])
    expect(page.locator("#what-was-run")).to_contain_text("scaled by 1.5")
    expect(page.locator("#not-present")).to_contain_text("This is a what-if")
