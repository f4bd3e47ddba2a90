"""Words that planners use in and around their grids, in the common languages. Compare them with `folded` text."""

import re
from datetime import time

from rostering.sheets.calendar_words import WORD, folded
from rostering.week import DAY_MINUTES


def _words(text: str) -> frozenset[str]:
    return frozenset(word.replace("_", " ") for word in folded(text).split())


OFF_WORDS = _words("""- -- – — − . / (/) off day_off free rest rdo frei vrij libre repos riposo folga wolne ledig fri
    vapaa volno выходной 休 休み 公休 公 休息 휴 휴무 오프""")
LIKELY_OFF = _words("o x w 0 of")
LEAVE_WORDS = _words("""u al a/l v vac leave annual_leave holiday hol vacation pto urlaub za fb urlop verlof congé cp
    ferie férias vacaciones semester от отпуск 有 有休 年休 年假 연차 휴가 study training""")
SICK_WORDS = _words("k sick sl ill krank ziek l4 maladie baja malattia sjuk 病 病休 病假 병가")
NOT_WORDS = _words("not no non nicht kein keine geen niet pas pas_de nie bez ej ikke не")
SURNAME_WORDS = _words("surname last_name family_name nachname achternaam nom apellidos cognome nazwisko фамилия")
FORENAME_WORDS = _words("first_name forename given_name vorname voornaam prénom imię имя")
NAME_WORDS = _words("""name names employee employees staff person nurse mitarbeiter mitarbeiterin naam medewerker nom
    nombre nome namn navn nimi jméno név nama nazwisko pracownik фио 이름 성명 氏名 名前 姓名""")
HEADING_WORDS = _words("""date dates day days weekday week wk check datum tag wochentag woche kw jour fecha
    notes note remarks comments bemerkungen events holidays nurses doctors assistants students carers seniors
    요일 날짜 비고 曜日 日付 備考 行事 星期 日期 备注""")
TOTAL_WORDS = _words("""total totals sum count required needed demand cover minimum children patients residents summe
    gesamt anzahl besetzung soll totaal aantal totale suma razem dzieci итого всего 합계 계 인원 合計 計 人数 合计""")
LEGEND_WORDS = _words("legend key codes legende legenda leyenda 범례 凡例 图例")
NO_WORDS = _words("no nie nein nee non false")

EARLY, DAY, LATE, NIGHT = (time(7), 480), (time(8), 480), (time(15), 480), (time(23), 480)
USUAL_TIMES = {
    word: times
    for times, words in (
        (EARLY, "e f m r am early morning früh frühdienst vroeg ochtend matin mañana mattina manhã rano 早 早番 早班"),
        (DAY, "d day days tag tagdienst dag jour día dzień д день 日 日勤 白班 데이"),
        (LATE, "l s a p t pm late evening afternoon spät spätdienst laat avond soir tarde 遅 遅番 準夜 中班 이브닝"),
        (NIGHT, "n night nights nacht nachtdienst nuit noche notte noite noc natt н ночь 夜 夜勤 深夜 夜班 나이트"),
    )
    for word in _words(words)
}
"""A first guess at a shift's start and length, from its code."""

_CLOCK = r"(\d{1,2})(?:[:.hu]?(\d\d)|h)?(?::00)? ?(?:([ap])\.?m?\.?)?"
_SPAN = re.compile(rf"(?<![\d:./-]){_CLOCK} ?(?:[-–—~〜]|to|bis|tot) ?{_CLOCK}(?![\d:/-])")


def times_in(text: str, *, whole: bool = True) -> tuple[time, int] | None:
    """The start and length in `1430-0000`, `15:00-23:45` or `7am-7pm`. `7-7` lasts 24 hours."""
    found = (_SPAN.fullmatch if whole else _SPAN.search)(folded(text))
    if not found:
        return None
    start, end = _minutes(*found.groups()[:3]), _minutes(*found.groups()[3:])
    if start is None or end is None:
        return None
    return time(*divmod(start % DAY_MINUTES, 60)), (end - start) % DAY_MINUTES or DAY_MINUTES


def _minutes(hour: str, minute: str | None, half: str | None) -> int | None:
    hours = int(hour) % 12 + 12 * (half == "p") if half else int(hour)
    return hours * 60 + int(minute or 0) if hours <= 24 and int(minute or 0) < 60 else None


def is_number(text: str) -> bool:
    """Also a tally such as `3/4`, hours such as `7:30`, and a formula's error."""
    return bool(re.fullmatch(r"[-+−]?\d+([.,:/]\d+)? ?[%h]?|#[A-Z/0]+[!?]?", text))


def has_word(text: str, words: frozenset[str]) -> bool:
    return not words.isdisjoint(WORD.findall(folded(text)))


def is_word(text: str, words: frozenset[str]) -> bool:
    return folded(text).strip(" :.") in words or folded(text).replace(" ", "") in words
