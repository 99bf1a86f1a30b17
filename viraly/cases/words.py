"""What a column's name says about it, in the languages that case files are most often written in."""

import re
import unicodedata
from functools import lru_cache

# A word that ends in * is a stem. Words in scripts without spaces match anywhere in a name.
_VOCABULARY = {
    "case": """case cases conf confirm* positiv* positif* infecte* infecti* infecta*
        infekt* infiz* casos caso casi cas fall falle faelle
        fallzahl* neuinfekt* erkrank* bestatigt* contagi* gevallen besmett* tilfeller tilfaelde smitt* tapau*
        przypadk* zakazen* pripad* nakazen* cazuri eset* fertozott* nhiem vaka* kasus kes
        notifications incidence onsets ili
        случа* заболе* зараж* подтвержд* випадк* κρουσμ* حالات الحالات اصابات الاصابات מקרים מאומתים मामले
        病例 确诊 確診 感染 陽性 阳性 患者 症例 확진 ผู้ป่วย ติดเชื้อ""",
    "suspect": "prob probable* suspect* sospech* sospett* suspeit* verdacht* possible 疑似",
    "count": """count counts n i number num no nr value values freq frequency anzahl nombre nb numero cantidad valor
        quantidade aantal antal antall liczba pocet jumlah sayisi количество число αριθμος عدد 人数 件数 数 수""",
    "new": """new daily today weekly incident increase neu neue neuinfekt* taglich* nuevo* nueva* novo* nova* nuov*
        nouveau* nouvel* diario* diaria* quotidien* giornalier* nieuw* nye nya nowe nowych nove novych noi yeni
        gunluk baru harian uj moi uudet новы* нов нови* νεα جديدة الجديدة חדשים नए 新增 新規 신규 ใหม่""",
    "cumulative": """cum cumul* cumm* kumul* acumul* accumul* acum running todate skumul* накоп* αθροιστ* تراكمي*
        التراكمي* מצטבר 累计 累計 累積 누적 สะสม""",
    "total": """total* tot totaal gesamt* insgesamt summe sum subtotal celkem razem ogolem suma toplam yhteensa всего
        итого всього συνολ* اجمالي المجموع 合计 合計 总计 總計 총 합계""",
    "other": """death* dead died deceas* fatal* mort* deces* deced* dece obito* fallec* defunc* muert* tod todes*
        verstorb* gestorb* overled* dode* doda zgon* umrti olum* vefat meninggal recover* recuper* cured guarit*
        gueri* genes* sembuh discharg* dimess* test tests tested testing tamponi testati teste* pruebas samples
        negativ* hosp* ospedal* ricover* internad* admission* admitted icu uci intensiv* ventil* active activ*
        ativo* aktiv* attual* current* vaccin* vacun* vacin* impf* dose* quarant* isolat* isolam* susceptible
        elhunyt* halal* kuol* avlid* zemrel* vong gyogyult* ozdrow* vylecen* geheilt*
        exposed removed outgoing birth born dob смерт* умер* выздоров* тест* θανατ* وفيات الوفيات
        死亡 死者 治愈 治癒 退院 入院 重症 検査 检测 现有 사망 완치 검사 เสียชีวิต""",
    "derived": """rate rates per pct percent* prop proportion share ratio avg average mean median smooth* rolling ma
        moving trend index 100k 100000 million inz inzidenz* incidenza tasa taxa taux tasso media moyenne mittel*
        positivity prevalence lower upper low high ci rt r variazione 率 平均""",
    "id": "id uid fid objectid identifier code codigo codice cod fips iso zip postcode row unnamed 番号 编号",
    "fixed": """lat latitude latitud lon long lng longitude longitud pop population* popul* poblacion popolazione
        einwohner* bevolkerung 人口""",
    "age": "age ages edad idade eta alter altersgruppe* agegroup leeftijd wiek vek возраст 年齢 年龄 年代 나이",
    "person": """sex gender sexo sexe sesso geschlecht outcome patient paciente name onset symptom* classification
        occupation status пол 性別 性别 성별""",
    "place": """country countries countr* region* regiao state province provincia county district* city location area
        territor* municip* departement departamento estado pais pays paese land bundesland landkreis canton kanton
        prefecture entity jurisdiction comuna gemeente wojewodztwo kraj регион страна область
        国家 地区 省份 都道府県 지역""",
    "date": """date dates datum data fecha dato daterep *datum tarih tanggal ngay time timestamp datetime дата
        ημερομηνια تاريخ التاريخ תאריך तारीख दिनांक 日期 日付 年月日 날짜 일자 วันที่""",
    "day": "day days t dia dias jour tag giorno dag dzien den gun день 日 일",
    "week": """week weeks wk epiweek yearweek isoweek mmwr *woche kw semana semaine settimana vecka uke uge viikko
        tydzien tyden hafta неделя 週 周 주차""",
    "month": "month mes mois monat mese maand месяц 月 월",
    "year": "year yr ano anio annee *jahr anno jaar rok год 年 년",
    "end": "end ending ended ends fin final fim fine ende bis until to",
    "stamp": """updat* created publish* publication extract* download* modified datenstand stand actualiz* atualiz*
        aggiorn*""",
    "filler": """of the de del di da do des du der von van la le by on in reported report reports recorded lab
        laboratory covid sars cov corona coronavirus flu influenza dengue measles cholera ebola zika mpox all
        people persons gemeldete* reportados notificados registrados 者 人 자""",
}
_WHOLES = frozenset({"all", "alle", "todos", "todas", "tous", "tutti", "overall", "world", "national", "全国"})
_UNSPACED = re.compile("[\u0e00-\u0e7f\u3040-\u9fff\uac00-\ud7af]")


def fold(text: str) -> str:
    """Text without its letter case and stray spaces, for comparing names."""
    return " ".join(unicodedata.normalize("NFKC", text).casefold().split())


def plain(text: str) -> str:
    """Folded text without its accents."""
    if text.isascii():
        return text.lower()
    letters = unicodedata.normalize("NFKD", text.casefold().replace("ı", "i"))
    return unicodedata.normalize("NFC", "".join(c for c in letters if not unicodedata.combining(c)))


def _pattern(words: str) -> re.Pattern[str]:
    parts = [
        f".*{word}.*" if _UNSPACED.match(word) and word not in "日月年일월년" else word.replace("*", ".*")
        for word in plain(words).split()
    ]
    return re.compile("|".join(parts))


_PATTERNS = {meaning: _pattern(words) for meaning, words in _VOCABULARY.items()}
_COMPOUND = re.compile("(new|daily|total|cum|cumulative|num|confirmed|report|onset)(cases?|confirmed|deaths|date)")


@lru_cache(maxsize=4096)
def meanings(name: str) -> frozenset[str]:
    """The keys of the vocabulary that the words of a name fall under; "unknown" for a word under none."""
    name = re.sub(r"(?<=[a-zà-ÿ]{2})(?=[A-Z][a-z]|ID)", " ", name[:200])
    text = _COMPOUND.sub(r"\1 \2", plain(name))
    text = re.sub(r"\bper (day|week)\b", " new ", text.replace("_", " ")).replace("to date", "todate")
    found = (
        {"derived"}
        if re.search(r"%|100[ ,.]?(k|000)|(?<!\d)(7|14)[ -]?(d|tage|j)|\b(last|past) ?(7|14|28|30)", text)
        else set()
    )
    for word in re.findall(r"[^\s\d!-/:-@\[-`{-~°º]+", text):
        found |= _of_word(word) or _of_joined(word) or {"unknown"}
    return frozenset(found - {"filler"})


def _of_word(word: str) -> set[str]:
    return {meaning for meaning, pattern in _PATTERNS.items() if pattern.fullmatch(word)}


def _of_joined(word: str) -> set[str]:
    """The meanings of two words that are run together, as in "numtested" and "newpositives"."""
    match = re.fullmatch(r"(new|daily|cum|num|rate|percent)(.{4,})", word)
    return _of_word(match[1]) | rest if match and (rest := _of_word(match[2])) else set()


def is_total(label: str) -> bool:
    """Whether a row's label says that it adds up other rows."""
    words = fold(label).split()
    if not 0 < len(words) <= 4:
        return False
    return words[0] in _WHOLES or "total" in meanings(words[0]) or "total" in meanings(words[-1])
