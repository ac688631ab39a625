"""Time ``zoneclass lookup``, in each language, beside ``python -c "import pandas"``.

Run: python benchmarks/lookup.py
"""

from timing import best_seconds

from zoneclass.core.messages import languages

TARGET = 0.45

if __name__ == "__main__":
    leak = ("--pressure", "5 barg", "--hole", "1 mm")
    commands = {
        f"{name}, {lang}": ("-m", "zoneclass", "lookup", "--substance", name, *leak, "--lang", lang)
        for name in ("propane", "natural gas")
        for lang in languages()
    }
    seconds = best_seconds({"import pandas": ("-c", "import pandas")} | commands, repeats=9)
    pandas = seconds.pop("import pandas")
    print(f"import pandas           {pandas:5.2f} s")
    for name, time in seconds.items():
        print(f"lookup {name:16} {time:5.2f} s  {time / pandas:.2f} of pandas (target {TARGET})")
