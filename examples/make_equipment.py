"""Write equipment.xlsx, the Ex equipment of the invented plant in register.xlsx. Run it from any folder."""

from pathlib import Path

from openpyxl import Workbook
from openpyxl.styles import Alignment, Font, PatternFill

COLUMNS = {"Tag": 11, "Description": 40, "Ex marking": 58, "Room": 19, "X (m)": 8, "Y (m)": 8, "Height (m)": 11}
TRANSMITTER, LIGHT = "II 1G Ex ia IIC T4 Ga, Ta -50 to +70 °C", "II 2G Ex db eb mb IIC T4 Gb"
COMPRESSOR, SOLVENT, ANALYSER = "Compressor house", "Solvent room", "Analyser house"

SOUND = (
    ("LT-101", "Gasoline tank radar", "II 1/2G Ex db IIC T6...T3 Ga/Gb, Ta -40 to +70 °C", None, 11, 52, 9),
    ("PM-101", "Gasoline pump motor", "II 3G Ex ec IIC T3 Gc", None, 12.8, 38, 0.7),
    ("PM-103", "Toluene pump motor", "EEx de IIB T4", None, 33.8, 38, 0.7),
    ("LT-103", "Slops sump level", TRANSMITTER, None, 4, 45.3, 0.4),
    ("TT-102", "Methanol tank thermometer, inside", TRANSMITTER, None, 27, 52, 4),
    ("LS-101", "Valve pit level switch", "II 2G Ex db IIC T6 Gb", None, 19.5, 35, -1),
    ("PM-104", "Fire-water jockey pump motor", "none", None, 45, 42, 0.6),
    ("ZS-201", "Shut-off valve limit switch", "KCs Ex d IIC T6 IP67", None, 60.3, 52, 2.1),
    ("PT-201", "Pipeline pressure", TRANSMITTER, None, 56.3, 52, 1.5),
    ("KM-301", "Compressor motor", "II 2G Ex pxb IIC T3 Gb", COMPRESSOR, 61, 38, 1.4),
    ("GD-301", "Gas detector over the seal", "II 2G Ex db IIC T6 Gb, Ta -40 to +55 °C", COMPRESSOR, 60, 38, 2.6),
    ("EL-401", "Ceiling lights", LIGHT, SOLVENT, None, None, None),
    ("PM-401", "Solvent pump motor", "II 2G Ex db eb IIB T4 Gb", SOLVENT, 14.6, 20, 0.4),
    ("AT-451", "Gas chromatograph", "II 2G Ex db IIB+H2 T4 Gb", ANALYSER, 22.5, 25, 1.4),
    ("PT-501", "Hydrogen manifold pressure", TRANSMITTER, None, 34.3, 20, 1.6),
    ("XY-501", "Hydrogen shut-off solenoid", "II 2G Ex db IIB+H2 T5 Gb", None, 39.4, 22, 1.6),
    ("PM-601", "LPG pump motor", "II 2G Ex db IIB T4 Gb", None, 75, 14, 0.6),
    ("ES-601", "Tanker earthing monitor", "II 2(1)G Ex db [ia Ga] IIC T6 Gb", None, 80, 6, 1.2),
    ("KM-701", "Ethylene booster motor", "II 3G Ex nA IIC T3 Gc", None, 9, 6, 1.3),
    ("EL-001", "Street light at the gate", "none", None, 48, 2, 6),
)
FAULTY = (
    # A transmitter for Zone 1 in the sump's Zone 0: "ia" alone does not make it Ga.
    ("LS-103", "Slops sump high-level switch", "II 2G Ex ia IIC T6 Gb", None, 4.3, 44.8, 0.3),
    # A dust rating, mistaken for a gas one.
    ("JB-101", "Pump junction box", "II 2D Ex tb IIIC T85°C Db IP66", None, 14, 37, 1),
    # A Zone 2 motor in Zone 1.
    ("MM-401", "Mixer motor", "II 3G Ex ec IIC T3 Gc", SOLVENT, 6, 22, 2.3),
    # A barrier belongs in the safe area.
    ("IB-451", "Isolating barrier", "II (1)G [Ex ia Ga] IIC", ANALYSER, 21.4, 25, 1.5),
    # IIB does not cover hydrogen.
    ("EL-501", "Hydrogen skid floodlight", "II 2G Ex db IIB T4 Gb", None, 35, 20.5, 2.8),
    # Too hot for LPG.
    ("EH-601", "Instrument box heater", "II 2G Ex eb IIC T1 Gb", None, 63, 18, 1),
)
DOUBTFUL = (
    # Hydrogen sulfide needs T3, which this thermometer has only at some process temperatures.
    ("TT-701", "Sour gas temperature", "II 2G Ex db IIC T6...T1 Gb", None, 23.4, 5, 1.4),
    ("HS-601", "Loading stop button, plate worn", "Ex d II? T6", None, 82, 9, 1.2),
    ("PR-001", "Portable radio", "II 2G Ex ib IIC T4 Gb", None, None, None, None),
)

if __name__ == "__main__":
    book = Workbook()
    sheet = book.worksheets[0]
    sheet.title, sheet.freeze_panes = "Equipment", "B2"
    sheet.append(list(COLUMNS))
    for cell, width in zip(sheet[1], COLUMNS.values(), strict=True):
        cell.font, cell.fill = Font("Calibri", 11, bold=True, color="FFFFFF"), PatternFill("solid", "2F4256")
        cell.alignment = Alignment(vertical="center")
        sheet.column_dimensions[cell.column_letter].width = width
    for row in sorted((*SOUND, *FAULTY, *DOUBTFUL), key=lambda row: row[0].split("-")[::-1]):
        sheet.append(row)
    book.save(Path(__file__).with_name("equipment.xlsx"))
