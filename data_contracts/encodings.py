"""Bytes to text, for every text file that users bring."""

import codecs
import re

from data_contracts.errors import InputError

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
# Code pages are told apart by the letters usual in the languages of the vocabularies. General detectors
# often mistake a table of numbers with three accents in its header.
_WESTERN = (("windows-1252", "cp850", "mac-roman"), "éèêàçôùîáíóúñãõüäöÉ°²³µ’\u00a0")
_CYRILLIC = (("windows-1251", "cp866", "koi8-r"), "оеаинтсрвлкмдпуя")
# Characters that nearly every table in these scripts holds.
_EAST_ASIAN = {
    "gb18030": "长度深宽距离里程壁厚类型号焊缝金属损失腐蚀缺陷时间压力高备注内外部位置日期管",
    "cp950": "長度深寬距離里程壁厚類型號焊縫金屬損失腐蝕缺陷時間壓力高備註內外部位置日期管",
    "cp932": "長さ深幅距離肉厚種類番号溶接減腐食時間圧力高備考内外面位置日付管のにーント",
    "cp949": "길이깊폭거리두께종류번호용접금속손실부식시간압력고도비내외위치일자배관",
}
_SAMPLE = 1 << 20


def decode(content: bytes, where: str, encoding: str | None = None) -> tuple[str, str]:
    """The text, and the encoding that gave it."""
    encoding = next((name for mark, name in _MARKS if content.startswith(mark)), encoding) or _detect(content)
    try:
        text = content.decode(encoding)
    except (UnicodeError, LookupError) as error:
        raise InputError(f"{where} is not valid {encoding} text. Save it again as UTF-8.") from error
    text = text.lstrip("\ufeff").rstrip("\x1a")
    if "\0" in text:
        raise InputError(f"{where} is damaged, or is not a text file: it holds NUL bytes. Export it again.")
    return text, encoding.removesuffix("-sig")


def _detect(content: bytes) -> str:
    head = content[:4096]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 10:
        return "utf-16-le" if odd > even else "utf-16-be"
    try:
        content.decode("utf-8")
    except UnicodeDecodeError:
        runs = re.findall(rb"[\x80-\xff]+", content[:_SAMPLE]) or re.findall(rb"[\x80-\xff]+", content)
        high = b"".join(runs)
        if len(high.decode("utf-8", "ignore").encode()) > 0.8 * len(high):
            return "utf-8"  # damaged, and reported as such
        if east_asian := _east_asian(content[:_SAMPLE]):
            return east_asian
        in_words = sum(len(run) for run in runs if len(set(run)) >= 3)
        names, usual = _CYRILLIC if in_words > 0.4 * len(high.replace(b"\xa0", b"")) else _WESTERN
        return max(names, key=lambda name: sum(map(high.decode(name, "ignore").count, usual)))
    return "utf-8"


def _east_asian(sample: bytes) -> str | None:
    shares = {}
    for name, usual in _EAST_ASIAN.items():
        letters = re.sub(r"[\x00-\x7f]", "", sample.decode(name, "replace"))
        found = {letter: letters.count(letter) for letter in usual if letter in letters}
        if len(found) >= 3 and letters.count("\ufffd") <= 1:
            shares[name] = sum(found.values()) / len(letters)
    return max(shares, key=shares.__getitem__, default=None)
