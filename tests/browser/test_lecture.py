"""In Chromium: the lecture is presented with a clicker alone."""

from playwright.sync_api import expect

from support.lab import pull

# Whether the slide has its picture, and all that it shows lies on the screen.
FITS = """() => {
    const parts = [...document.querySelectorAll('.deck:fullscreen :is(h3, .picture, .says, .caption, .place)')];
    const on = ({left, top, right, bottom}) => left >= 0 && top >= 0 && right <= innerWidth && bottom <= innerHeight;
    return parts.some((part) => part.matches('.picture')) && parts.every((part) => on(part.getBoundingClientRect()));
}"""


def test_a_clicker_goes_from_the_first_slide_to_the_last(lesson):
    page = lesson("lecture").run_all().page
    deck = page.locator(".deck")
    deck.get_by_role("button", name="Full screen").click(timeout=120_000)
    page.wait_for_function(FITS)
    pull(deck, "crews of Windows", -120)  # the picture is live, and the words under it follow
    expect(deck.get_by_text("13 crews finish in 69 days")).to_be_visible()
    for _ in range(60):
        page.wait_for_function(FITS)
        expect(deck.locator(".widget-slider:visible, button:visible")).to_have_count(0)
        shown = deck.inner_text()
        if "Recap 3" in shown:
            break
        page.keyboard.press("PageDown")
        page.wait_for_function("(shown) => document.querySelector('.deck').innerText !== shown", arg=shown)
    expect(deck.locator("h3")).to_contain_text("Recap 3")
    page.keyboard.press("PageUp")
    expect(deck.locator("h3")).to_contain_text("Recap 2")
    page.evaluate("document.exitFullscreen()")
