"""Bytes to text. Statistical detectors need more than three rows, so code pages are told apart by rule."""

import codecs
import re
import unicodedata

from ...model.errors import InputError, quote

MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
WESTERN_SIGNS = "€£¥°²³½¼¾×±§·–—‘’“”„«»…•\xa0®©™"
# Text in one of these is surely Windows Western: Czech or Turkish read that way mixes their letters.
ALPHABETS = ("àâæçéèêëîïôœùûüÿ", "áéíñóúüºª", "áàâãçéêíóôõúüºª", "äöüßé", "àèéìòóù", "åäöé", "åæøé", "àçèéíïòóúü")
# And text with many of these, which no other code page would spell by chance, is surely Chinese.
SITE_CHINESE = set(
    "工序期作施过程单元流水节拍队数量段区层楼基础结构路面土方开挖回填混凝钢筋模板墙梁柱装修饰屋桩管涵砌安甲乙丙"
)


def decode(data: bytes, encoding: str | None = None) -> tuple[str, str, str]:
    """The text, the name of its encoding, and a warning if that was a close guess."""
    known = encoding or next((name for mark, name in MARKS.items() if data.startswith(mark)), None)
    encoding = known or _guess(data)
    try:
        text = data.decode(encoding).lstrip("\ufeff")
    except LookupError:
        raise InputError(f'The encoding {quote(encoding)} is unknown. Try "utf-8", "cp1252" or "gbk".') from None
    except ValueError:
        raise InputError(f"The file is not valid {encoding}. Name its encoding, or save it as CSV UTF-8.") from None
    rivals = [] if known else _rivals(data, text, encoding)
    if not rivals:
        return text, encoding, ""
    readings = ", or ".join(f"{_sample(data, name)} in {name}" for name in (encoding, *rivals))
    advice = "Name the encoding with encoding= or --encoding, or save the file as CSV UTF-8."
    if "cp949" in rivals and _is_korean(data.decode("cp949")):
        raise InputError(f"The file's encoding is uncertain: it could say {readings}. {advice}")
    return text, encoding, f"The file was read as {encoding}, but that is a guess: it could say {readings}. {advice}"


def _rivals(data: bytes, text: str, encoding: str) -> list[str]:
    """Other code pages in which the same bytes make as much sense."""
    if encoding == "cp1252":
        letters = {c for c in set(text.lower()) if c.isalpha() and not c.isascii()}
        misplaced = re.search(r"[£¥³¼¾±][A-Za-z]|[Œœ][^uie]", text)  # where Polish has Ł, ł or ś
        if any(letters <= set(alphabet) for alphabet in ALPHABETS) and not misplaced:
            return []
        return [name for name in ("cp1250", "cp1254", "cp1257") if _read(data, name) not in (None, text)][:2]
    characters = {c for c in set(text) if not c.isascii()}
    if encoding != "gb18030" or 3 * len(characters & SITE_CHINESE) > len(characters):
        return []
    rivals = []
    for name, is_usual in (
        ("cp949", lambda c: "가" <= c <= "힣" and c.encode("cp949")[1] > 0xA0),
        ("big5", lambda c: 0xA4 <= c.encode("big5")[0] <= 0xC6),
        ("cp1251", lambda c: "А" <= c <= "я"),
    ):
        other = _read(data, name) or ""
        odd_case = re.search("[а-я][А-Я]|[А-Я]{2}[а-я]", other) if name == "cp1251" else None
        if other and not odd_case and all(is_usual(c) for c in set(other) if not c.isascii()):
            rivals.append(name)
    return rivals


def _is_korean(text: str) -> bool:
    """Most syllables of real Korean have a plain first consonant and a simple last one. Half of chance ones do."""
    syllables = [ord(c) - ord("가") for c in set(text) if not c.isascii()]
    usual = [s // 588 not in (1, 4, 8, 10, 13) and s % 28 in (0, 1, 4, 8, 16, 17, 21) for s in syllables]
    return len(usual) > 2 and sum(usual) >= 0.85 * len(usual)


def _sample(data: bytes, encoding: str) -> str:
    words = re.findall(r"(?<![A-Za-z])[A-Za-z]*[^\x00-\x7f][^\s,;|]*", data.decode(encoding)[:50_000])
    return quote(", ".join(words[:3]))


def _guess(data: bytes) -> str:
    odd, even = data[1::2].count(0), data[::2].count(0)
    if odd + even > len(data) / 20:
        return "utf-16-le" if odd > even else "utf-16-be"
    unicode, chinese, western = (_read(data, name) for name in ("utf-8", "gb18030", "cp1252"))
    if unicode is not None:
        return "gb18030" if _is_accident(unicode) and chinese and _is_chinese(chinese) else "utf-8"
    is_chinese, is_western = bool(chinese and _is_chinese(chinese)), bool(western and _is_western(western))
    if is_chinese and is_western:
        # An accent inside a Latin word swallows a neighbour and leaves one stray character there.
        is_chinese = not re.search(
            r"(?<![^\x00-\x7f])[^\x00-\x7f][a-z]|[a-z][^\x00-\x7f](?![^\x00-\x7f])", chinese or ""
        )
        is_western = not is_chinese and not re.search(r"[^\x00-\x7f]{2}", chinese or "")
    if is_chinese != is_western:
        return "gb18030" if is_chinese else "cp1252"

    from charset_normalizer import from_bytes

    best = from_bytes(data).best()
    hint = f' (it may be encoding="{best.encoding}")' if best else ""
    raise InputError(
        "The file's encoding is not clearly UTF-8, UTF-16, Windows Western or GBK. "
        f"Name it with encoding= or --encoding{hint}, or save the file as CSV UTF-8."
    )


def _read(data: bytes, encoding: str) -> str | None:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError:
        return None


def _is_accident(text: str) -> bool:
    """A word or two of GBK can be valid UTF-8 by chance. It then spells no word in any one alphabet."""
    words = re.findall(r"(?<![A-Za-z])[A-Za-z]*[^\x00-\x7f]+[A-Za-z]*", text[:50_000])
    if not 0 < len(words) < 6 or any(max(word) > "\u07ff" or min(word).isascii() for word in words):
        return False
    scripts = [{unicodedata.name(c, "?").split()[0] for c in word} for word in words if max(word) > "\xff"]
    return any(len(names) > 1 or "?" in names for names in scripts)


def _is_chinese(text: str) -> bool:
    """At least half is everyday Chinese: GB 2312's punctuation and first level."""
    pairs = [c.encode("gb18030") for c in text[:50_000] if not c.isascii()]
    common = sum(pair[1] > 0xA0 and (0xB0 <= pair[0] <= 0xD7 or 0xA1 <= pair[0] <= 0xA3) for pair in pairs)
    return 2 * common >= len(pairs)


def _is_western(text: str) -> bool:
    """Accents sit in Latin words of ordinary case, and other signs are the usual ones."""
    for sign in WESTERN_SIGNS:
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
