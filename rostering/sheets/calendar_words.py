"""Months and weekdays in the common languages."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache

_MONTHS = """
january february march april may june july august september october november december
januar/jänner februar märz/maerz/mrz april mai juni juli august september oktober november dezember
januari februari maart/mrt april mei juni juli augustus september oktober november december
janvier février mars avril mai juin juillet août septembre octobre novembre décembre
enero febrero marzo abril mayo junio julio agosto septiembre/setiembre octubre noviembre diciembre
gener febrer març abril maig juny juliol agost setembre octubre novembre desembre
janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro
gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre
januari februari marts april maj juni juli augusti september oktober november desember
januari februari maret april mei juni juli agustus september oktober november desember
tammikuu helmikuu maaliskuu huhtikuu toukokuu kesäkuu heinäkuu elokuu syyskuu lokakuu marraskuu joulukuu
styczeń luty marzec kwiecień maj czerwiec lipiec sierpień wrzesień październik listopad grudzień
stycznia lutego marca kwietnia maja czerwca lipca sierpnia września października listopada grudnia
leden únor březen duben květen červen červenec srpen září říjen listopad prosinec
január február március április május június július augusztus szeptember október november december
ianuarie februarie martie aprilie mai iunie iulie august septembrie octombrie noiembrie decembrie
ocak şubat mart nisan mayıs haziran temmuz ağustos eylül ekim kasım aralık
январь февраль март апрель май июнь июль август сентябрь октябрь ноябрь декабрь
января февраля марта апреля мая июня июля августа сентября октября ноября декабря
січень лютий березень квітень травень червень липень серпень вересень жовтень листопад грудень
ιανουάριος φεβρουάριος μάρτιος απρίλιος μάιος ιούνιος ιούλιος αύγουστος σεπτέμβριος οκτώβριος νοέμβριος δεκέμβριος
一月 二月 三月 四月 五月 六月 七月 八月 九月 十月 十一月 十二月
"""
_WEEKDAYS = """
monday tuesday wednesday/weds thursday/r friday saturday sunday
montag dienstag mittwoch donnerstag freitag samstag sonntag
maandag dinsdag woensdag donderdag vrijdag zaterdag zondag
lundi mardi mercredi jeudi vendredi samedi dimanche
lunes martes miércoles/x jueves viernes sábado domingo
dilluns/dl dimarts/dt dimecres/dc dijous/dj divendres/dv dissabte/ds diumenge/dg
segunda terça quarta quinta sexta sábado domingo
lunedì martedì mercoledì giovedì venerdì sabato domenica
måndag tisdag/tirsdag onsdag torsdag fredag lördag/lørdag söndag/søndag
maanantai tiistai keskiviikko torstai perjantai lauantai sunnuntai
poniedziałek/pn wtorek środa czwartek piątek/pt sobota/sb niedziela/nd/ndz
pondělí úterý středa čtvrtek pátek sobota neděle
hétfő kedd szerda csütörtök péntek szombat vasárnap
luni marți miercuri joi vineri sâmbătă duminică
pazartesi/pzt/pt salı çarşamba/çrş perşembe/prş cuma cumartesi/cmt/ct pazar/pz
senin selasa rabu kamis jumat sabtu minggu
понедельник/пн вторник среда четверг/чт пятница/пт суббота/сб воскресенье/вс/нд
δευτέρα τρίτη τετάρτη πέμπτη παρασκευή σάββατο κυριακή
월요일 화요일 수요일 목요일 금요일 토요일 일요일
月曜日 火曜日 水曜日 木曜日 金曜日 土曜日 日曜日
一 二 三 四 五 六 日/天
"""
_SHORT_FORMS = re.findall(
    r"\w+", "jan janv ene feb fev fevr mar apr abr avr jun jul juil aug ago sep sept oct okt nov dec dez dic"
)
WORD = re.compile(r"[^\W\d_]+")


@lru_cache(maxsize=8192)
def folded(text: str) -> str:
    """Without case, accents or full-width forms."""
    parts = unicodedata.normalize("NFKD", text.casefold().replace("ı", "i").replace("ł", "l"))
    return unicodedata.normalize("NFC", "".join(part for part in parts if not "\u0300" <= part <= "\u036f"))


def _languages(table: str) -> list[list[list[str]]]:
    return [[names.split("/") for names in line.split()] for line in folded(table).strip().splitlines()]


_MONTH_NAMES = [
    (name, month) for names in _languages(_MONTHS) for month, spelt in enumerate(names, 1) for name in spelt
]
_WEEKDAY_NAMES = _languages(_WEEKDAYS)


@lru_cache(maxsize=1024)
def month_named(word: str) -> int | None:
    """The month that a folded word names, in full or by three or four letters."""
    shortened = (month for name, month in _MONTH_NAMES if len(word) in (3, 4) and name.startswith(word))
    found = [month for name, month in _MONTH_NAMES if name == word] or list(shortened)
    return found[0] if found else None


def months_in(text: str) -> set[int]:
    """In folded running text, where "list", "des" and "out" are no short forms of a month."""
    words = WORD.findall(text)
    in_full = {month for name, month in _MONTH_NAMES if name in words or (name.endswith("月") and name in _han(text))}
    return in_full or {month for word in words if word in _SHORT_FORMS and (month := month_named(word))}


def _han(text: str) -> list[str]:
    return re.findall("[一二三四五六七八九十]+月", text)


@lru_cache(maxsize=1024)
def weekdays_named(word: str) -> frozenset[tuple[int, int]]:
    """Each language and weekday that a folded word may stand for."""
    word = re.sub("^(星期|周|週)", "", word)
    return frozenset(
        (language, weekday)
        for language, names in enumerate(_WEEKDAY_NAMES)
        for weekday, spellings in enumerate(names)
        if word and any(name.startswith(word) for name in spellings)
    )


def first_weekdays(cells: Sequence[str]) -> set[int]:
    """The weekdays on which these cells may start, if they name days in a row. A slip or two is forgiven."""
    votes: dict[tuple[int, int], int] = {}
    for offset, cell in enumerate(cells):
        for language, weekday in {each for word in WORD.findall(folded(cell)) for each in weekdays_named(word)}:
            key = (language, (weekday - offset) % 7)
            votes[key] = votes.get(key, 0) + 1
    enough = max(0.8 * len(cells), 3, *votes.values())
    return {weekday for (_, weekday), count in votes.items() if count >= enough}
