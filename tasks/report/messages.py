"""Translating the sentences that stages write."""


def translate(text: str, language: str) -> str:
    return text
