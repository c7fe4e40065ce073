"""The units that are converted. Nothing else is.

The definitions are those of the SI Brochure and NIST SP 811. Each is exact, but for π and the neper, which
have more digits here than any result.
"""

from common.vocabulary import word_set


def _table(text: str) -> dict[str, str]:
    """From entries such as "a b = x;", in which each name on the left stands for the right."""
    entries = (entry.split("=") for entry in text.split(";"))
    return {name: meaning.strip() for names, meaning in entries for name in names.split()}


PI = "3.1415926535897932384626433832795028841971693993751058209749445923078164"

# Each is a kind of its own, and so kinds that share a dimension stay apart: Bq is not 1/s, Sv is not Gy,
# an angle is not a number, and neither VA nor var is W.
BASES = word_set("m g s A K mol cd ° sr Bq Gy Sv VA var dB √Hz Da IU CFU copy count sccm")

# A number, if it is not 1, and then a unit. By line: length, angle, time, mass, mechanics, pressure, volume,
# viscosity, energy, electricity, light and sound, radiation, chemistry, and pure numbers.
DEFINITIONS = _table(
    f"""
    in = 0.0254 m; thou = 0.001 in; ft = 12 in; yd = 3 ft; mi = 5280 ft; nmi = 1852 m; Å = 1e-10 m;
    ha = 10000 m2; mph = mi/h; kph = km/h; kn = nmi/h; Gal = cm/s2; g_n = 9.80665 m/s2;
    rad = 180/{PI} °; arcmin = 1/60 °; arcsec = 1/3600 °; mas = 0.001 arcsec; μas = 0.001 mas;
    gon = 0.9 °; rev = 360 °; mil_NATO = 1/6400 rev;
    min = 60 s; h = 60 min; d = 24 h; week = 7 d; year_365 = 365 d; year_Julian = 365.25 d; Hz = 1/s;
    t = 1000 kg; ct = 0.2 g; lb = 453.59237 g; grain = 1/7000 lb; oz_av = 1/16 lb; ozt = 480 grain;
    dwt = 24 grain; ton_short = 2000 lb; ton_long = 2240 lb; tex = g/km; den = 1/9 tex;
    N = kg·m/s2; dyn = 1e-5 N; gf = 0.00980665 N; tf = 1000 kgf; lbf = 4.4482216152605 N; ozf = 1/16 lbf;
    kip = 1000 lbf; tonf_short = 2000 lbf; tonf_long = 2240 lbf; slug = lbf·s2/ft;
    Pa = N/m2; bar = 100000 Pa; atm = 101325 Pa; Torr = 1/760 atm; psi = lbf/in2; ksi = 1000 psi;
    at = kgf/cm2; mHg = 133322.387415 Pa; inHg = 25.4 mmHg; mH2O = 9806.65 Pa; inH2O_conv = 25.4 mmH2O;
    inH2O_4C = 0.999972 inH2O_conv; inH2O_60F = 0.999001 inH2O_conv; inH2O_20C = 0.9982067 inH2O_conv;
    L = dm3; cc = cm3; gal_US = 231 in3; gal_UK = 4.54609 L; floz_US = 1/128 gal_US; floz_UK = 1/160 gal_UK;
    pt_US = 1/8 gal_US; pt_UK = 1/8 gal_UK; qt_US = 1/4 gal_US; qt_UK = 1/4 gal_UK; bbl_oil = 42 gal_US;
    bbl_US = 31.5 gal_US; cfm = ft3/min; slm = 1000 sccm;
    P = 0.1 Pa·s; St = cm2/s;
    J = kg·m2/s2; W = J/s; Wh = W·h; eV = 1.602176634e-19 J; erg = 1e-7 J; cal_th = 4.184 J;
    cal_IT = 4.1868 J; Btu_IT = 1055.05585262 J; Btu_th = 9489.1523804/9 J;
    hp_mech = 745.69987158227022 W; hp_metric = 735.49875 W; hp_electric = 746 W;
    C = A·s; Ah = A·h; V = W/A; Ω = V/A; S = A/V; F = C/V; Wb = V·s; T = Wb/m2; H = Wb/A; G = 1e-4 T;
    Mx = 1e-8 Wb; Oe = 250/{PI} A/m; VAh = VA·h; varh = var·h;
    lm = cd·sr; lx = lm/m2; nit = cd/m2; fc = lm/ft2;
    Np = 8.685889638065036553022578378332101645887940116073331322289075663 dB;
    Ci = 3.7e10 Bq; dpm = 1/60 Bq; rem = 0.01 Sv; R = 2.58e-4 C/kg; rad_dose = 0.01 Gy; barn = 1e-28 m2;
    M = mol/L; kat = mol/s; U = μmol/min; u = Da;
    % = 0.01 1; ‰ = 0.001 1; ppm = 1e-6 1; ppb = 1e-9 1; trillionth = 1e-12 1; ε = m/m;
    wt% = 0.01 g/g; ppmw = mg/kg; ppbw = μg/kg; vol% = 0.01 L/L; ppmv = μL/L; ppbv = nL/L;
    mol% = 0.01 mol/mol
    """
)
# Alone, these are points on a scale: kelvins in a degree, and absolute zero below the scale's own zero.
# Within a compound unit they are differences.
TEMPERATURES = {"°C": ("1", "273.15"), "°F": ("5/9", "459.67"), "°R": ("5/9", "0")}
# What a level refers to, and the decibels by which its own reference lies above that.
LEVELS = {
    **{"dBW": ("W", 0), "dBm": ("W", -30), "dBμW": ("W", -60), "dBpW": ("W", -120)},
    **{"dBV": ("V", 0), "dBmV": ("V", -60), "dBμV": ("V", -120), "dBμA": ("A", -120)},
    **{"dBV/m": ("V/m", 0), "dBmV/m": ("V/m", -60), "dBμV/m": ("V/m", -120), "dBμA/m": ("A/m", -120)},
}
# Scales that are converted to nothing else.
SCALES = word_set(
    "HRA HRB HRBW HRC HRD HRE HRF HRG HRH HRK HV HB HBW HK HL HLD IRHD ShoreA ShoreD %rh °Bx NTU FNU"
    " phon sone"
)

PREFIXES = dict(zip("afpnμmkMGT", (-18, -15, -12, -9, -6, -3, 3, 6, 9, 12), strict=True))
PREFIXES |= {"c": -2, "d": -1, "da": 1, "h": 2, "P": 15, "E": 18}
# These two sets take every prefix from atto to tera.
FREELY_PREFIXED = word_set("m g s A K mol cd Hz N Pa J W C V F Ω S Wb T H lm lx Bq Gy Sv L bar rad eV")
ALSO_PREFIXED = word_set("Torr Wh Ah VA VAh var varh Ci rem kat gon Gal gf St sr Oe Da IU tex Np")
# Any other use of a prefix is listed.
PREFIXED = word_set(
    "PHz PBq PJ PW PWh PΩ PeV EBq EJ μin m°C μmHg mmHg cmHg mmH2O cmH2O mP cP μP μG mG kG mdB μR mR kR"
    " mrad_dose krad_dose fM pM nM μM mM mU kU kcal_th kcal_IT με mε m° μ° kt Mt klbf"
)

# Other symbols for one unit. Capitals matter.
SYMBOLS = _table(
    """
    μ = μm; Kg KG kgs = kg; Km = km; sec secs = s; msec = ms; μsec = μs; nsec = ns; mins = min; hr hrs = h;
    hz HZ = Hz; KHz khz Khz KHZ = kHz; Mhz MHZ = MHz; Ghz ghz GHZ = GHz; KN = kN; kp = kgf; lbs lbm = lb;
    KPa kpa Kpa KPA = kPa; hpa = hPa; Bar BAR = bar; mBar = mbar; torr = Torr; mtorr = mTorr; PSI = psi;
    KV kv = kV; KW kw = kW; KΩ = kΩ; KWh kwh KWH = kWh; KVA = kVA; VAr VAR Var = var; kVAr kVAR = kvar;
    MVAr MVAR = Mvar; °K = K; degR = °R; mdeg = m°; grad = gon; r tr = rev; toz = ozt; amu = u;
    db DB = dB; slpm SLM SLPM = slm; SCCM = sccm; UFC cfu = CFU; UI = IU; MPH = mph; gn g0 = g_n;
    b = barn; mho = S;
    rpm RPM = rev/min; rps = rev/s; cps = count/s; cpm = count/min; lpm LPM = L/min; PPM = ppm; PPB = ppb;
    gpm GPM = gal/min; BTU = Btu; mils = mil; tons = ton; yr y = a; mAs = mA·s; Pas = Pa·s; mPas = mPa·s
    """
)
# Names, in lower case and without accents. They may have the name of a prefix before them and an s after.
NAMES = _table(
    """
    metre meter metro = m; gram gramme gramo grama gramm = g; second seconde segundo sekunde = s; day = d;
    minute = min; hour = h; ampere amp = A; kelvin = K; mole = mol; candela = cd; hertz = Hz; newton = N;
    pascal = Pa; joule = J; watt = W; coulomb = C; volt = V; farad = F; siemens = S; weber = Wb; tesla = T;
    henry = H; lumen = lm; lux = lx; becquerel = Bq; gray = Gy; sievert = Sv; litre liter litro = L;
    bar = bar; radian = rad; steradian = sr; electronvolt = eV; tonne = t; angstrom = Å; micron = μm;
    inch inche = in; foot feet = ft; yard = yd; mile = mi; knot = kn; pound = lb; grain = grain; carat = ct;
    degree deg = °; arcminute arcmin = arcmin; arcsecond arcsec = arcsec; gradian gon = gon; week = week;
    revolution rev turn = rev; dyne = dyn; atmosphere = atm; torr = Torr; poise = P; stokes = St; erg = erg;
    gauss = G; oersted = Oe; maxwell = Mx; decibel = dB; neper = Np; curie = Ci; roentgen rontgen = R;
    rem = rem; molar = M; katal = kat; dalton = Da; strain = ε; percent = %; permille = ‰; count = count;
    copy copies = copy; hectare = ha; degc celsius = °C; degf fahrenheit = °F; rankine = °R; nit = nit;
    gallon = gal; ounce = oz; calorie = cal; year = a; horsepower = hp; pint = pt; quart = qt; barrel = bbl
    """
)
PREFIX_NAMES = _table(
    "femto = f; pico = p; nano = n; micro mikro = μ; milli mili = m; centi = c; deci = d; deca deka = da;"
    "hecto = h; kilo quilo = k; mega = M; giga = G; tera = T"
)

# Symbols with several meanings. Each is a kind of its own until the person has said which it is.
TWO_MEANINGS = _table(
    """
    gr = g grain gon; ton = t ton_short ton_long; tonf = tf tonf_short tonf_long;
    mil = thou mm mil_NATO mrad mL; gal = gal_US gal_UK Gal; oz = oz_av ozt floz_US floz_UK ozf;
    floz = floz_US floz_UK; pt = pt_US pt_UK; qt = qt_US qt_UK; bbl = bbl_oil bbl_US; cal = cal_th cal_IT;
    kcal Cal = kcal_th kcal_IT; Btu = Btu_IT Btu_th; hp = hp_mech hp_metric hp_electric;
    ppt = trillionth ‰; a = year_Julian year_365; inH2O = inH2O_4C inH2O_60F inH2O_20C inH2O_conv
    """
)
# Symbols that are often written for another unit. That is asked only if their own meaning does not fit.
WRITTEN_FOR = _table(
    """
    C = °C; F = °F; ° = °C °F; min = arcmin; s = arcsec; arcsec = in; arcmin = ft; lb = lbf; kg = kgf;
    g = gf g_n; t = tf; rad = rad_dose; mrad = mrad_dose; krad = krad_dose; u = μm g/mol; mb = mbar; kt = kn;
    ppm = mg/L; ppb = μg/L; % = %rh g/dL; psia psig = psi; bara barg = bar; sccm = mL/min atm·mL/min;
    slm = L/min atm·L/min; Da = g/mol; gm gms = g
    """
)
# A bare reciprocal time is a frequency, but may be written for these.
PER_TIME = {"s": ("Bq", "rad/s", "rev/s"), "min": ("dpm", "rev/min")}

# These are surely units wherever they stand, as are the `FREELY_PREFIXED` with f, p, n, μ, m, k, M, G or T.
# Others, such as t, U, “as” and “dam”, are also words or headings, and count only where a unit is expected.
UNMISTAKABLE = word_set(
    "aF aA cm dm hPa cL dL °C m°C °F in μin mil min h ° arcmin arcsec dB % ‰ ppm ppb psi Torr mmHg kgf lbf lb"
    " Nm rpm dBm sr HRC HV HBW %rh HRA HRB HRBW wt% vol% mol% ppt ppmv ppbv ppmw cmol cN daN cGy cP cSt ft"
    " atm dbar mTorr inHg mmH2O cmH2O inH2O ozf gon mgon mGal μGal Wh kWh MWh mAh kVA MVA kvar Mvar dBW dBV"
    " dBμV dBmV dBc mdB mCi μCi mrem mM μM nM kDa sccm slm με mNm cNm kNm MNm kcal gal oz NTU"
)
