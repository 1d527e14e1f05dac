"""From bytes to text. Statistical detectors need more than three rows, so code pages are told apart by rule."""

import codecs
import re
import unicodedata

from ....model.errors import InputError, quote
from ..words.text import WORDS

MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
ADVICE = "Name the encoding with encoding= or --encoding, or save the file as CSV UTF-8."


def decode(data: bytes, encoding: str | None = None) -> tuple[str, str, str]:
    """Return the text, the name of its encoding, and a warning if that was a close guess."""
    known = encoding or next((name for mark, name in MARKS.items() if data.startswith(mark)), None)
    encoding = known or _guess(data)
    try:
        text = data.decode(encoding).lstrip("\ufeff")
    except LookupError:
        raise InputError(f'The encoding {quote(encoding)} is unknown. Try "utf-8", "cp1252" or "gbk".') from None
    except ValueError:
        raise InputError(f"The file is not valid {encoding}. Name its encoding, or save it as CSV UTF-8.") from None
    others = [] if known else _other_code_pages(data, text, encoding)
    if not others:
        return text, encoding, ""
    readings = ", or ".join(f"{_sample(data, name)} in {name}" for name in (encoding, *others))
    if "cp949" in others and _is_korean(data.decode("cp949")):
        raise InputError(f"The file's encoding is uncertain: it could say {readings}. {ADVICE}")
    return text, encoding, f"The file was read as {encoding}, but that is a guess: it could say {readings}. {ADVICE}"


def _other_code_pages(data: bytes, text: str, encoding: str) -> list[str]:
    """List the other code pages in which the same bytes make as much sense."""
    if encoding == "cp1252":
        letters = set(filter(str.isalpha, _beyond_ascii(text.lower())))
        misplaced = re.search(r"[£¥³¼¾±][A-Za-z]|[Œœ][^uie]", text)  # where Polish has Ł, ł or ś
        if any(letters <= set(alphabet) for alphabet in WORDS.alphabets) and not misplaced:
            return []
        return [name for name in ("cp1250", "cp1254", "cp1257") if _read(data, name) not in ("", text)][:2]
    characters = set(_beyond_ascii(text))
    if encoding != "gb18030" or 3 * len(characters.intersection(WORDS.site_chinese)) > len(characters):
        return []
    others = []
    for name, is_usual in (
        ("cp949", lambda c: "가" <= c <= "힣" and c.encode("cp949")[1] > 0xA0),
        ("big5", lambda c: 0xA4 <= c.encode("big5")[0] <= 0xC6),
        ("cp1251", lambda c: "А" <= c <= "я"),
    ):
        other = _read(data, name)
        odd_case = re.search("[а-я][А-Я]|[А-Я]{2}[а-я]", other)
        if other and not odd_case and all(map(is_usual, _beyond_ascii(other))):
            others.append(name)
    return others


def _is_korean(text: str) -> bool:
    """Tell real Korean from syllables that other bytes spell by chance."""
    # Most real syllables have a plain first consonant and a simple last one. Half of chance ones do.
    syllables = [ord(c) - ord("가") for c in set(_beyond_ascii(text))]
    usual = [s // 588 not in (1, 4, 8, 10, 13) and s % 28 in (0, 1, 4, 8, 16, 17, 21) for s in syllables]
    return len(usual) > 2 and sum(usual) >= 0.85 * len(usual)


def _sample(data: bytes, encoding: str) -> str:
    """Quote the first few words that depend on the encoding."""
    words = re.findall(r"(?<![A-Za-z])[A-Za-z]*[^\x00-\x7f][^\s,;|]*", data.decode(encoding)[:50_000])
    return quote(", ".join(words[:3]))


def _guess(data: bytes) -> str:
    """Choose among UTF-16, UTF-8, GBK and Windows Western, and refuse bytes that are not clearly one of them."""
    odd, even = data[1::2].count(0), data[::2].count(0)
    if odd + even > len(data) / 20:
        return "utf-16-le" if odd > even else "utf-16-be"
    unicode, chinese, western = (_read(data, name) for name in ("utf-8", "gb18030", "cp1252"))
    if unicode or not data:
        return "gb18030" if _is_accident(unicode) and _is_chinese(chinese) else "utf-8"
    is_chinese, is_western = _is_chinese(chinese), bool(western) and _is_western(western)
    if is_chinese and is_western:
        # An accent inside a Latin word swallows a neighbour and leaves one stray character there.
        is_chinese = not re.search(r"(?<![^\x00-\x7f])[^\x00-\x7f][a-z]|[a-z][^\x00-\x7f](?![^\x00-\x7f])", chinese)
        is_western = not is_chinese and not re.search(r"[^\x00-\x7f]{2}", chinese)
    if is_chinese != is_western:
        return "gb18030" if is_chinese else "cp1252"
    raise InputError(f"The file's encoding is not clearly UTF-8, UTF-16, Windows Western or GBK. {ADVICE}")


def _read(data: bytes, encoding: str) -> str:
    """Decode the bytes, or return "" if they are not valid in this encoding."""
    try:
        return data.decode(encoding)
    except UnicodeDecodeError:
        return ""


def _beyond_ascii(text: str) -> list[str]:
    """List the first 50,000 characters that depend on the encoding."""
    return re.findall(r"[^\x00-\x7f]", text)[:50_000]


def _is_accident(text: str) -> bool:
    """Tell whether the text is GBK that is valid UTF-8 by chance, which spells no word in any one alphabet."""
    words = re.findall(r"(?<![A-Za-z])[A-Za-z]*[^\x00-\x7f]+[A-Za-z]*", text[:50_000])
    if not 0 < len(words) < 6 or any(max(word) > "\u07ff" or min(word).isascii() for word in words):
        return False
    scripts = [{unicodedata.name(c, "?").split()[0] for c in word} for word in words if max(word) > "\xff"]
    return any(len(names) > 1 or "?" in names for names in scripts)


def _is_chinese(text: str) -> bool:
    """Tell whether at least half is everyday Chinese, which is GB 2312's punctuation and first level."""
    pairs = [c.encode("gb18030") for c in _beyond_ascii(text)]
    common = sum(pair[1] > 0xA0 and (0xB0 <= pair[0] <= 0xD7 or 0xA1 <= pair[0] <= 0xA3) for pair in pairs)
    return 2 * common >= len(pairs) > 0


def _is_western(text: str) -> bool:
    """Tell whether the accents sit in Latin words of ordinary case, and the other signs are the usual ones."""
    for sign in WORDS.western_signs:
        if re.search(rf"{sign}[^\x00-\x7f]{{3}}|[^\x00-\x7f]{{3}}{sign}", text):
            return False
        text = text.replace(sign, " ")
    words = [word for word in re.findall(r"[A-Za-z\x80-\uffff]+", text) if not word.isascii()]
    return all(
        word.isalpha()
        and not re.search(r"[^\x00-\x7f]{4}", word)
        and (len(word) == 1 or any(c.isascii() for c in word))
        and (word.replace("ß", "").isupper() or word[1:] == word[1:].lower())
        for word in words
    )
