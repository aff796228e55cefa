#!/usr/bin/env python3
"""Writes the example data beside this script. README.md describes the models."""
import collections
import csv
import math
import pathlib
import random
import zipfile


def logistic(x):
    return 1 / (1 + math.exp(-x))


def binomial(n, p):
    return sum(random.random() < p for _ in range(n))


def poisson(mean):
    count, product = 0, random.random()
    while product > math.exp(-mean):
        count, product = count + 1, product * random.random()
    return count


def counts():
    rows = []
    for site in range(1, 121):
        elev = round(400 + 1600 * random.random())
        habitat = ("forest", "meadow", "scrub")[int(3 * random.random())]
        animals = poisson(math.exp(2.4 - 0.0007 * elev))
        for year in range(2019, 2025):
            for visit in (1, 2, 3):
                wind = round(6 * random.random(), 1)
                count = binomial(animals, logistic(1.0 - 0.3 * wind))
                rows.append([f"S{site:03}", year, visit, "" if random.random() < 0.02 else count, elev, habitat, wind])
            animals = binomial(animals, logistic(2.0 - 0.001 * elev)) + poisson(1.2)
    return rows


def packs_and_collars():
    packs, collars = [], []
    for pack in range(1, 16):
        unmarked, marked, collared = poisson(7), 0, []
        for period in range(1, 13):
            season = ("spring", "summer", "autumn", "winter")[(period - 1) % 4]
            caught = min(unmarked, 1) if season == "autumn" else 0
            if caught:
                unmarked, marked = unmarked - 1, marked + 1
                collared.append(f"P{pack:02}-{marked}")
                collars.append([collared[-1], period, 1])
            perfect = int(random.random() < 0.15)
            packs.append([f"P{pack:02}", period, season, perfect, caught, binomial(unmarked, 1 if perfect else 0.7)])
            if period < 12:
                unmarked = binomial(unmarked, 0.88) + (poisson(4) if season == "spring" else 0)
                survivors = [animal for animal in collared if random.random() < 0.88]
                collars += [[animal, period + 1, int(animal in survivors)] for animal in collared]
                collared = survivors
    return packs, sorted(collars)


EFFORT = (6, 4, 9, 3, 8, 5)


def history(first, occasions, stratum, survival, capture, move, released=True):
    """Follows one animal from occasion `first`, counted from 0, where it is caught for certain if `released`."""
    codes = ["0"] * occasions
    for t in range(first, occasions):
        if (released and t == first) or random.random() < capture(t):
            codes[t] = stratum
        if random.random() >= survival(stratum):
            break
        stratum = move(stratum)
    return "".join(codes)


def birds():
    records = []
    for bird in range(300):
        female, mass = bird % 2, round(random.gauss(20, 2), 1)
        phi = logistic(-3.5 + 0.6 * female + 0.2 * mass)
        ch = history(bird // 60, 6, "1", lambda _: phi, lambda t: logistic(-1 + 0.25 * EFFORT[t]), lambda s: s)
        records.append(f"{ch} {1 - female} {female} {mass};\n")
    return "/* history, males, females, mass */\n" + "".join(records)


def colonies():
    def move(colony):
        return random.choices("ABC", [0.8 if other == colony else 0.1 for other in "ABC"])[0]

    survival = {"A": 0.85, "B": 0.75, "C": 0.65}
    histories = [history(bird // 150, 5, "ABC"[bird % 3], survival.get, lambda _: 0.6, move) for bird in range(600)]
    return sorted(collections.Counter(histories).items(), reverse=True)


def streams():
    rows = []
    for stream, size in (("east", 400), ("west", 250)):
        entries = random.choices(range(5), [0.4, 0.15, 0.15, 0.15, 0.15], k=size)
        histories = [history(t, 5, "1", lambda _: 0.8, lambda _: 0.5, lambda s: s, released=False) for t in entries]
        caught = collections.Counter(ch for ch in histories if "1" in ch)
        rows += [[ch, freq, stream] for ch, freq in sorted(caught.items(), reverse=True)]
    return rows


FLOW = (-0.6, 0.9, -1.2, 0.3, 1.4, -0.2, -1.0, 0.4)
RIVERS = {"Avon": (900, 0.2), "Brent": (600, 0.4), "Colne": (750, 0.6)}
MOVES = {"L": (0.7, 0.2, 0.1), "M": (0.15, 0.7, 0.15), "U": (0.05, 0.15, 0.8)}


def river(size, deviation):
    """Returns the histories of a river's fish that were caught, and how many were alive at each occasion."""
    cells = [(t, reach) for t in range(len(FLOW)) for reach in MOVES]
    capture = {(t, reach): logistic(-0.2 - 0.5 * FLOW[t] + random.gauss(0, deviation)) for t, reach in cells}
    survival = {(t, reach): logistic(1.4 + 0.4 * FLOW[t] + random.gauss(0, 0.3)) for t, reach in cells}
    caught, alive = collections.Counter(), [0] * len(FLOW)
    for entry, reach in random.choices(cells, [0.09 if t else 0.37 for t, _ in cells], k=size):
        codes = ["0"] * len(FLOW)
        for t in range(entry, len(FLOW)):
            alive[t] += 1
            if random.random() < capture[t, reach]:
                codes[t] = reach
            if random.random() >= survival[t, reach]:
                break
            reach = random.choices(list(MOVES), MOVES[reach])[0]
        caught["".join(codes)] += 1
    del caught["0" * len(FLOW)]
    return sorted(caught.items(), reverse=True), alive


def rivers():
    rows, truth = [], []
    for name, (size, deviation) in RIVERS.items():
        caught, alive = river(size, deviation)
        rows += [[ch, freq, name] for ch, freq in caught]
        truth += [[name, t, count] for t, count in enumerate(alive, 1)]
    return rows, truth


def warblers():
    rows = [["Warbler survey, 2017 to 2024 (simulated)"], [], "Plot Year Round Birds Habitat Elevation Wind".split()]
    for plot in range(1, 81):
        habitat = ("alder", "reed", "willow")[plot % 3]
        elevation = round(200 + 800 * random.random())
        animals = poisson({"alder": 5, "reed": 9, "willow": 7}[habitat])
        for year in range(2017, 2025):
            for visit in (1, 2, 3):
                wind = round(5 * random.random(), 1)
                count = "" if random.random() < 0.03 else binomial(animals, logistic(0.8 - 0.35 * wind))
                rows.append([f"P{plot:02}", year, visit, count, habitat, elevation, wind])
            animals = binomial(animals, logistic(2.0 - 0.002 * elevation)) + poisson(1.2)
    return rows


def voles():
    rows = []
    for _ in range(250):
        mass, ch = round(random.gauss(30, 5), 1), ""
        for _ in range(6):
            ch += str(binomial(1, logistic(-4.2 + 0.1 * mass + 0.7 * ("1" in ch))))
        if "1" in ch:
            rows.append((ch, mass))
    return rows


def newts():
    rows = []
    for arrival, number in enumerate((300, 60, 60, 60, 60)):
        for _ in range(number):
            mass, ch, alive, away = round(random.gauss(8, 1.5), 1), "0000" * arrival, True, False
            for _ in range(arrival, 5):
                ch += "".join(str(binomial(alive and not away, logistic(-3 + 0.3 * mass))) for _ in range(4))
                alive, away = alive and binomial(1, 0.8), binomial(1, 0.2)
            if "1" in ch:
                rows.append((ch, mass))
    return rows


def pond():
    rows, marked = [], set()
    for occasion, size in enumerate((42, 55, 38, 61, 47, 52), 1):
        caught = set(random.sample(range(400), size))
        rows.append([occasion, size, len(caught & marked)])
        marked |= caught
    return rows


def trout():
    rows = []
    for first in range(5):
        for _ in range(80):
            length, seen = random.gauss(18, 3), [""] * 6
            for occasion in range(first, 6):
                if occasion == first or random.random() < logistic(-1.5 + 0.06 * length):
                    seen[occasion] = round(length, 1)
                if random.random() > logistic(-2 + 0.13 * length):
                    break
                length = random.gauss(35 + (length - 35) * math.exp(-0.3), 2 * math.sqrt(-math.expm1(-0.6) / 0.6))
            rows.append(["".join("0" if value == "" else "1" for value in seen), *seen])
    return rows


def ducks():
    rows = []
    for marked, released, first_year in (("adult", 400, (0.65, 0.07)), ("young", 900, (0.45, 0.11))):
        for cohort in range(5):
            alive, found = released, []
            for age in range(6 - cohort):
                survival, recovery = first_year if age == 0 else (0.65, 0.07)
                found.append(binomial(alive, recovery))
                alive = binomial(alive - found[-1], survival / (1 - recovery))
            rows.append([marked, 2015 + cohort, released, *[""] * cohort, *found])
    return rows


def write_workbook(name, rows):
    """Writes the least that a spreadsheet opens, so that this script needs no package. The text needs no escaping."""
    def cell(place, value):
        if isinstance(value, str):
            return f'<c r="{place}" t="inlineStr"><is><t>{value}</t></is></c>' if value else ""
        return f'<c r="{place}"><v>{value}</v></c>'

    def link(kind, target):
        return (f'<Relationships xmlns="{schemas}/package/2006/relationships">'
                f'<Relationship Id="rId1" Type="{links}/{kind}" Target="{target}"/></Relationships>')

    schemas = "http://schemas.openxmlformats.org"
    main, links = f"{schemas}/spreadsheetml/2006/main", f"{schemas}/officeDocument/2006/relationships"
    kinds = "application/vnd.openxmlformats-"
    cells = "".join(
        f'<row r="{r}">' + "".join(cell(f"{chr(65 + c)}{r}", value) for c, value in enumerate(row)) + "</row>"
        for r, row in enumerate(rows, 1))
    parts = {
        "[Content_Types].xml": f'<Types xmlns="{schemas}/package/2006/content-types">'
        f'<Default Extension="rels" ContentType="{kinds}package.relationships+xml"/>'
        f'<Override PartName="/xl/workbook.xml" ContentType="{kinds}officedocument.spreadsheetml.sheet.main+xml"/>'
        f'<Override PartName="/xl/worksheets/sheet1.xml" ContentType="{kinds}officedocument.spreadsheetml.worksheet+xml"/></Types>',
        "_rels/.rels": link("officeDocument", "xl/workbook.xml"),
        "xl/workbook.xml": f'<workbook xmlns="{main}" xmlns:r="{links}">'
        '<sheets><sheet name="Counts" sheetId="1" r:id="rId1"/></sheets></workbook>',
        "xl/_rels/workbook.xml.rels": link("worksheet", "worksheets/sheet1.xml"),
        "xl/worksheets/sheet1.xml": f'<worksheet xmlns="{main}"><sheetData>{cells}</sheetData></worksheet>',
    }
    with zipfile.ZipFile(pathlib.Path(__file__).with_name(name), "w") as book:
        for part, text in parts.items():
            book.writestr(zipfile.ZipInfo(part), text, zipfile.ZIP_DEFLATED)


def write(name, header, rows):
    with open(pathlib.Path(__file__).with_name(name), "w", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows([header.split(), *rows])


random.seed(1)
write("counts.csv", "site period visit count elev habitat wind", counts())
packs, collars = packs_and_collars()
write("packs.csv", "site period season perfect marked count", packs)
write("collars.csv", "id period alive", collars)
pathlib.Path(__file__).with_name("birds.inp").write_text(birds())
write("effort.csv", "occasion effort", enumerate(EFFORT, 1))
write("colonies.csv", "ch freq", colonies())
write("streams.csv", "ch freq stream", streams())
fish, alive = rivers()
write("rivers.csv", "ch freq river", fish)
write("rivers-alive.csv", "river time alive", alive)
write("flow.csv", "occasion flow", enumerate(FLOW, 1))
random.seed(2)
write_workbook("warblers.xlsx", warblers())
random.seed(3)
write("voles.csv", "ch mass", voles())
random.seed(3)
write("pond.csv", "occasion captures recaptures", pond())
random.seed(4)
write("newts.csv", "ch mass", newts())
random.seed(4)
write("trout.csv", "ch length1 length2 length3 length4 length5 length6", trout())
random.seed(4)
write("ducks.csv", "marked year released 2015 2016 2017 2018 2019 2020", ducks())
