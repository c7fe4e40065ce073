"""The words of results tables in English, French, Spanish, Portuguese and German, without their accents."""

import re
import unicodedata
from functools import lru_cache


def fold(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text.casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def words(text: str) -> list[str]:
    return re.findall(r"[^\W_]+", fold(text))


def word_set(text: str) -> frozenset[str]:
    return frozenset(text.split())


def _phrases(text: str) -> frozenset[str]:
    return frozenset(phrase.strip() for phrase in text.split(","))


LINKS = word_set("of the de du des d l la le del el da do dos der von for")
UNCERTAINTY = word_set(
    "uncertainty uncertainties unc uncert incertitude incertitudes incertidumbre incertidumbres"
    " incerteza incertezas incert unsicherheit unsicherheiten messunsicherheit messunsicherheiten"
    " mu standardunsicherheit standardmessunsicherheit"
)
STANDARD = word_set(
    "standard std type estandar tipica tipicas padrao standardunsicherheit standardmessunsicherheit"
)
EXPANDED = word_set("expanded exp elargie elargies expandida expandidas ampliada erweiterte erweiterten erw")
RELATIVE = word_set("relative relatives rel relativa relativas")
VALUE = word_set(
    "value values valeur valeurs valor valores wert werte messwert messwerte result results"
    " resultat resultats resultado resultados ergebnis ergebnisse messergebnis messergebnisse"
    " measured mesure mesuree mesurees medido medida medidos gemessen gemessene gemessener"
    " measurement medicion medicao mean average moyenne media medio promedio mittelwert reading"
    " indication lectura leitura anzeige istwert istmass x xi"
)
# What is added to an indication to make it right: the opposite of its error.
CORRECTION = word_set(
    "correction corrections correccion correcciones correcao correcoes correccao korrektion"
    " korrektionen korrektur korrekturen korrekturwert korrektionswert"
)
DEVIATION = CORRECTION | word_set(
    "deviation deviations error errors erreur ecart desviacion desvio erro abweichung messabweichung bias"
)
NOMINAL = word_set(
    "nominal nominale nominales nominals nominaux nominais nennwert nennmass nennlange sollwert"
    " sollmass setpoint nominalwert"
)
_QUANTITIES = word_set(
    "length longueur longitud comprimento lange mass masse masa massa size thickness epaisseur"
    " espesor diameter volume resistance voltage conventional conventionnelle convencional central"
)
MEASURING = (
    LINKS
    | _QUANTITIES
    | word_set(
        "measurement measurements mesure medicion medida medicao reported declared reportado"
        " reportada declaree lab laboratory participant s final corrected i in en em"
    )
)
# A heading has a meaning if it holds one of its key words, and otherwise only its further words.
WORDS = {
    "uncertainty": (
        UNCERTAINTY | {"u", "uc", "ui", "ux", "urel", "u95"},
        MEASURING
        | STANDARD
        | EXPANDED
        | RELATIVE
        | word_set(
            "combined composee combinada kombinierte c x xi y value result absolute abs total associated 95"
        ),
    ),
    "nominal": (NOMINAL, LINKS | _QUANTITIES | word_set("value values valeur valor wert point punto ponto")),
    "deviation": (
        DEVIATION,
        (MEASURING | VALUE | NOMINAL | word_set("from to au a vom justesse indicacion indicacao")),
    ),
    "value": (VALUE, MEASURING),
    "point": (
        word_set("point points punto puntos ponto pontos punkt messpunkt prufpunkt kalibrierpunkt measurand"),
        LINKS
        | word_set(
            "measurement measuring mesure medicion medida medicao calibration etalonnage calibracion"
            " calibracao test set label name id"
        ),
    ),
    "lab": (
        word_set(
            "lab labs laboratory laboratories laboratoire laboratoires labo laboratorio laboratorios"
            " labor laboratorium institute institutes institut instituto institution nmi inm participant"
            " participants participante participantes teilnehmer acronym sigle sigla"
        ),
        LINKS
        | word_set(
            "name nom nombre nome code codigo id participating di no nr n num number numero nummer"
            " identifier kennung"
        ),
    ),
}
PHRASES = {
    "artefact": _phrases(
        "artefact, artifact, artefacto, artefato, artefakt, item, object, objet, objeto, prufling,"
        " kalibriergegenstand, travelling standard, traveling standard"
    ),
    "k": _phrases(
        "k, coverage factor, k factor, factor k, facteur k, fator k, k faktor, k value, facteur"
        " elargissement, factor cobertura, fator abrangencia, fator cobertura, fator expansao, factor"
        " expansao, erweiterungsfaktor"
    ),
    "unit": _phrases(
        "unit, units, unite, unites, unidad, unidades, unidade, einheit, masseinheit, unit"
        " measurement, unit measure, measurement unit, unite mesure, unidad medida, unidade medida,"
        " value unit, unit value, uom"
    ),
    "uncertainty_unit": _phrases(
        "uncertainty unit, unit uncertainty, u unit, unit u, unite incertitude, unidad incertidumbre,"
        " unidade incerteza, einheit unsicherheit, unite u, unidad u, unidade u, einheit u"
    ),
    "role": _phrases("role, rolle, rol, papel"),
    "date": _phrases(
        "date, fecha, data, datum, messdatum, measurement date, date measurement, date mesure, date"
        " measured, fecha medicion, fecha medida, data medicao, datum messung, calibration date, date"
        " calibration"
    ),
    "dof": _phrases(
        "dof, df, ν, nu, νeff, ν eff, veff, v eff, nu eff, neff, degrees freedom, effective degrees"
        " freedom, degres liberte, ddl, grados libertad, graus liberdade, freiheitsgrade, effektive"
        " freiheitsgrade, degres liberte effectifs, grados efectivos libertad, grados libertad"
        " efectivos, graus liberdade efetivos"
    ),
    "include": _phrases("include, included, inclure, inclus, incluir, incluido, einbeziehen, in reference"),
    "exclude": _phrases("exclude, excluded, exclure, exclu, excluir, excluido, ausgeschlossen"),
    "aside": _phrases(
        "no, nr, n, num, number, id, index, comment, comments, remark, remarks, note, notes,"
        " remarque, remarques, commentaire, observaciones, observacoes, bemerkung, bemerkungen,"
        " country, pays, pais, land, method, en"
    ),
}
# Where there is no column of points, one of these serves.
MEASURANDS = _phrases("analyte, analyt, analito, element, elemento, compound, compose, compuesto, composto")
# Only a "statistic" is sure to be neither a laboratory nor a point. The others have to add up.
SUMMARY_KINDS = {
    "statistic": _phrases(
        "weighted mean, weighted average, moyenne ponderee, media ponderada, gewichteter mittelwert,"
        " standard deviation, std dev, stdev, ecart type, desviacion estandar, desviacion tipica,"
        " desvio padrao, standardabweichung, reference value, ref value, valeur reference,"
        " valor referencia, referenzwert, kcrv, crv, scrv, assigned value, valeur assignee,"
        " valor asignado, valor designado, zugewiesener wert, consensus value, valeur consensuelle,"
        " valor consenso, konsenswert, certified value, valeur certifiee, valor certificado, grand total,"
        " subtotal, mean value, average value, arithmetic mean, robust mean, robust average, overall mean,"
        " grand mean, general mean, moyenne robuste, moyenne generale, media robusta, valeur moyenne,"
        " valor medio, robuster mittelwert, gesamtmittelwert, robust standard deviation, robust sd"
    ),
    "sum": _phrases("total, totals, totaux, sum, somme, suma, soma, summe, gesamt"),
    "mean": _phrases("mean, average, moyenne, media, promedio, mittelwert, median, mediane, mediana"),
    "extreme": _phrases("minimum, maximum, min, max"),
    "count": _phrases("count"),
    "reference": _phrases("reference"),
    "spread": _phrases("sd, rsd"),
}
SUMMARY = frozenset().union(*SUMMARY_KINDS.values())
OF_ALL = word_set(
    "all results labs laboratories participants tous les resultats laboratoires todos los resultados"
    " laboratorios participantes aller ergebnisse labore teilnehmer"
)
REFERENCE = word_set(
    "ref reference referencia referenz referenzwert kcrv crv xref assigned assignee asignado designado"
    " consensus certified certifiee certificado target true cible"
)
# Headings of figures that are worked out from results, or that results are judged by.
DERIVED = word_set(
    "d di doe en z zeta score scores equivalence tolerance mpe limit limits limite cmc difference diff"
)
SCORES = word_set("equivalence equivalencia equivalenz aquivalenz score scores zeta")
# A column so headed is the outcome, and others like it are steps towards it.
CONCLUSIVE = word_set("mean average moyenne media medio promedio mittelwert final reported corrected")
BUDGET = word_set(
    "budget bilan presupuesto balanco unsicherheitsbudget messunsicherheitsbudget source sources fuente"
    " fonte quelle component components composante componente komponente einflussgrosse contribution"
    " contribucion contribuicao beitrag sensitivity sensibilite sensibilidad sensibilidade distribution"
    " distribucion distribuicao verteilung divisor"
)
READINGS = word_set(
    "reading readings raw run runs series log lecture lectures brutes lectura lecturas leitura leituras"
    " ablesung ablesungen rohdaten messreihe"
)
CONDITIONS = word_set(
    "temperature temp temperatura temperatur humidity humidite humedad umidade humidade feuchte"
    " luftfeuchte luftfeuchtigkeit pressure pression presion pressao luftdruck ambient ambiante ambiente"
)
CONDITIONS_TITLE = re.compile(r"\bconditions\b|\bcondic(?:ion|o)es\b|bedingungen\b|\benvironment")
DIRECTIONS = {
    "up": word_set("up rising ascending increasing montee croissant ascendente subida aufwarts steigend"),
    "down": word_set(
        "down falling descending decreasing descente decroissant descendente bajada descida abwarts fallend"
    ),
}
SIGN = word_set("sign signe signo sinal vorzeichen")
CENSORED = word_set("censored censure censuree censurado zensiert")
FLAG = SIGN | CENSORED | word_set("flag qualifier qualificatif calificador qualificador prefix relation")
SOUND = word_set("ok valid valide valido gultig pass")
SCALE = word_set("exponent exposant exponente expoente multiplier multiplicateur multiplicador multiplikator")
WITHDRAWN = re.compile(
    r"(?<!not )(?<!non )(?<!no )(?<!nao )(?<!nicht )\b(?:withdrawn|cancell?ed|invalid[eoa]?|void|excluded"
    r"|do not use|superseded|retiree?|annulee?|exclue?|retirad[oa]|anulad[oa]|excluid[oa]|zuruckgezogen"
    r"|ungultig|ausgeschlossen)\b"
)
YES = word_set("yes y true 1 oui si sim ja vrai verdadero verdadeiro wahr")
NO = word_set("no n false 0 non nao nein faux falso falsch")
RESULT = word_set("result resultat resultado ergebnis")
REPEAT = word_set("repeat stability repetition stabilite repeticion estabilidad repeticao wiederholung")
INFINITE = word_set("inf +inf infinite infinity infini infinito unendlich ∞ oo")
_MISSING = word_set(
    "na np nm nd nr nc so sd ka nv none notmeasured notparticipated notreported notavailable"
    " notapplicable nodata noresult nonmesure nonmesuree nomedido naomedido nichtgemessen entfallt"
)


@lru_cache(maxsize=4096)
def phrase(text: str) -> str:
    # No known phrase is near this length, and a cell can hold a whole page.
    return " ".join(word for word in words(text[:200]) if word not in LINKS)


def is_missing(text: str) -> bool:
    """Empty, a dash, N/A or the like."""
    # A short cut for most cells: no word for a missing value starts with a digit or is this long.
    if not text or text[0].isdigit() or len(text) > 20:
        return not text
    return not text.strip("-–—−‐‒―_./… ") or re.sub(r"[ ./]", "", fold(text)) in _MISSING
