"""The phrases that are chosen by a key."""

from zoneclass.core.messages import Message

KEYED = {
    "zone.numbered": Message("Zone {number}"),
    "zone.non-hazardous": Message("Non-hazardous"),
    "zone.undecided": Message("Undecided"),
    "zone.error": Message("Error"),
    "zone.whole_room": Message("whole room"),
    "zone.no_extent": Message("not determined"),
    "stage.release": Message("Release"),
    "stage.dilution": Message("Ventilation and dilution"),
    "stage.iec": Message("Distance by IEC 60079-10-1"),
    "stage.three-step": Message("Distance by the three-step tables"),
    "stage.surrogate": Message("Distance by the surrogate"),
    "stage.jet": Message("Distance by the jet model"),
    "stage.battery": Message("Battery ventilation (IEC 62485-2)"),
    "stage.result": Message("Zone and extent"),
    "title.report": Message("Hazardous-area classification"),
    "title.subtitle": Message("Calculation report to IEC 60079-10-1:{edition}"),
    "title.summary": Message("Summary"),
    "title.attention": Message("Rows that need attention"),
    "title.remarks": Message("How the register was read"),
    "title.schedule": Message("Schedule of release sources"),
    "title.plan": Message("Drawings"),
    "title.equipment": Message("Equipment check"),
    "title.failures": Message("Equipment that fails"),
    "title.basis": Message("Basis"),
    "title.assumptions": Message("Assumptions"),
    "title.limits": Message("Limits"),
    "title.substances": Message("Substances"),
    "title.rooms": Message("Rooms"),
    "title.sheets": Message("Calculation sheets"),
    "title.inputs": Message("Inputs"),
    "title.calculation": Message("Calculation"),
    "title.methods": Message("The methods"),
    "title.notes": Message("Notes"),
    "title.substance_sheet": Message("Flammable substances"),
    "title.source_sheet": Message("Release sources"),
    "title.substance_list": Message("Data sheet, part I: flammable substances and their characteristics"),
    "title.source_list": Message("Data sheet, part II: sources of release"),
    "title.drawing": Message("Hazardous-area drawing"),
    "title.not_drawn": Message("Not drawn, or not drawn in full"),
    "view.plan": Message("Plan"),
    "view.south": Message("South elevation, looking north (x and height)"),
    "view.east": Message("East elevation, looking west (y and height)"),
    "text.counts": Message("{total} sources: {ok} ok, {review} to review, {error} in error."),
    "text.no_attention": Message("No row is in error or marked for review."),
    "text.no_rooms": Message("No source is indoors."),
    "text.filter": Message("Filter by tag, description, substance or room"),
    "text.all_zones": Message("All zones"),
    "text.all_statuses": Message("Any status"),
    "text.shown": Message("shown"),
    "text.back": Message("Back to the schedule"),
    "text.governs": Message("governs"),
    "text.taken": Message("counts as {metres:.2f} m: see the notes"),
    "text.outer": Message("outer zone: {extent}"),
    "text.floor": Message("its last value, as a floor"),
    "text.not_applicable": Message("does not apply"),
    "text.estimate": Message("best estimate {metres:.2f} m"),
    "text.unnamed_room": Message("no name"),
    "text.none": Message("none"),
    "text.shipped_model": Message("the one shipped with this version"),
    "text.disclaimer": Message("This supports a competent person's classification. It is not a certification."),
    "text.si": Message("Formulas are in SI units, with pressures absolute and M in kg/kmol."),
    "text.plan_note": Message(
        "Coordinates are in metres. The plan shows the most onerous zone, gas group and "
        "temperature class at any height over each point; ? is one that isn't known."
    ),
    "text.elevation_note": Message(
        "An elevation looks through the whole plant, walls and all. Each area has the most onerous "
        "group and class of the zones that make it up."
    ),
    "text.overhead": Message("{low:g} to {high:g} m up"),
    "text.over_zone": Message("over {zone}"),
    "text.overhead_key": Message("Dashed: overhead only"),
    "text.opening_mark": Message("Opening, with its type (Table B.2)"),
    "text.failure_mark": Message("Equipment that fails"),
    "text.somewhere_in_room": Message("{tag} (in this room)"),
    "text.sheet_scale": Message("Scale 1:{scale:.10g} on A1"),
    "text.and_more": Message("{names} and {count} more"),
    "text.verdicts": Message(
        "{total} items: {fail} fail, {review} to review, {error} in error, {pass} pass, {outside} outside the zones."
    ),
    "text.equipment_note": Message(
        "Each marking was checked for its protection level, gas group, temperature class and "
        "ambient range. Certificates and the installation were not."
    ),
    "text.review_mark": Message("* marked for review: see the report"),
    "text.source_mark": Message("Source of release"),
    "text.off_chart": Message("The point lies off the chart."),
    "text.background": Message("The room's background makes dilution low."),
    "text.dilution_chart": Message("Degree of dilution (fitted to Figure C.1)"),
    "text.distance_chart": Message("Hazardous distance (fitted to Figure D.1)"),
    "omitted.error": Message("in error, not classified"),
    "omitted.undecided": Message("zone undecided"),
    "omitted.no_extent": Message("{zone}, extent not determined"),
    "omitted.whole_room": Message("{zone} fills the room {room}"),
    "omitted.no_position": Message("{zone}, {extent:.1f} m: no position"),
    "omitted.harmless": Message("non-hazardous; no position"),
    "omitted.mark": Message("no position; its zone is drawn, as it fills the room"),
    "omitted.beyond_opening": Message("{zone} beyond {opening}, extent not determined"),
    "caution.no_outline": Message(
        "Rooms with no outline, whose zones are neither clipped nor filled in: {names}. Give "
        "outline and room_height in the site config."
    ),
    "caution.no_openings": Message(
        "Rooms with no openings listed: {names}. No zone is drawn out of them, and zones from "
        "outside are drawn through their walls. List their doors and vents under [[openings]]."
    ),
    "caution.no_height": Message("Sources with no height, drawn on the ground: {names}."),
    "caution.through_walls": Message(
        "Sources that stand inside a room which they don't name, and are drawn through its walls: "
        "{names}. Give the room, or the height."
    ),
    "column.number": Message("No."),
    "column.zone": Message("Zone"),
    "column.extent": Message("Extent"),
    "column.radius": Message("Extent, in all directions (m)"),
    "column.outer": Message("Outer zone (m)"),
    "column.kind": Message("Natural or forced"),
    "column.method": Message("Method"),
    "column.equipment": Message("Group, class"),
    "column.status": Message("Status"),
    "column.why": Message("Why"),
    "column.dilution": Message("Dilution"),
    "column.rate": Message("Release rate (kg/s)"),
    "column.qc": Message("Release characteristic Qc (m³/s)"),
    "column.name": Message("Name"),
    "column.composition": Message("Formula or composition"),
    "column.cas": Message("CAS number"),
    "column.substance_number": Message("No. in part I"),
    "column.sources": Message("Sources"),
    "column.data_sources": Message("Sources of the data"),
    "column.value": Message("Value"),
    "column.property": Message("Property"),
    "column.origin": Message("Source"),
    "column.background": Message("Highest Xb / LFL"),
    "column.worst_zone": Message("Most onerous zone"),
    "column.ventilation": Message("Ventilation"),
    "column.release": Message("Source of release"),
    "column.hazardous_area": Message("Hazardous area"),
    "column.volatility": Message("Volatility"),
    "column.flammability": Message("Flammability"),
    "column.temperature_class": Message("Temperature class"),
    "column.verdict": Message("Verdict"),
    "column.marking": Message("Marking"),
    "column.least_marking": Message("Least that would pass"),
    "column.prepared": Message("Prepared by"),
    "column.checked": Message("Checked by"),
    "column.approved": Message("Approved by"),
    "property.molar_mass": Message("Molar mass"),
    "property.relative_density": Message("Relative density (air = 1)"),
    "property.gamma": Message("Heat capacity ratio"),
    "property.boiling_point_k": Message("Boiling point"),
    "property.vapour_pressure": Message("Vapour pressure at 20 °C"),
    "property.flash_point_k": Message("Flash point"),
    "property.lfl": Message("LFL"),
    "property.ufl": Message("UFL"),
    "property.autoignition_k": Message("Autoignition temperature"),
    "property.gas_group": Message("Gas group"),
    "basis.software": Message("Software"),
    "basis.standard": Message("Standard"),
    "basis.register": Message("Register"),
    "basis.sheet": Message("Sheet"),
    "basis.hash": Message("SHA-256 of the register"),
    "basis.method": Message("Distance method"),
    "basis.model": Message("Surrogate"),
    "basis.config": Message("Site config"),
    "basis.equipment": Message("Equipment list"),
    "basis.defaults": Message("Site defaults"),
    "basis.columns": Message("Columns set by hand"),
    "basis.units": Message("Units set by hand"),
    "basis.date": Message("Date"),
    "assumptions.zone": Message(
        "The zone follows from the grade of release, the dilution and the availability of ventilation (Table D.1)."
    ),
    "assumptions.distance": Message(
        "With the auto method, the distance is the largest of the chart of IEC 60079-10-1 and the "
        "bound of the jet method. For a leak on the ground, the three-step tables of Seo et al. "
        "(2018) and the bound of a surrogate fitted to that study's runs count too; they fade as "
        "the leak rises clear of the ground."
    ),
    "assumptions.extent": Message(
        "The extent is that distance rounded up to 0.1 m, in every direction from the source. "
        "Around a pool or an open surface whose area is given, the plan counts it from the edge of "
        "a round pool of that area."
    ),
    "assumptions.shapes": Message(
        "A zone is a sphere cut by the ground; that of a heavy vapour or a liquid is carried down "
        "to the ground. The outer zone of a pair such as 1 + 2 fills the room, or outdoors reaches "
        "half the LFL. A room clips its zones, and its openings pass them on by Table B.2; a room "
        "that a zone enters is filled by it."
    ),
    "assumptions.defaults": Message(
        "A value that the register leaves blank takes a default. Each calculation sheet shows which did."
    ),
    "assumptions.rooms": Message(
        "Releases in one room add up: all continuous ones, all primary ones and the largest "
        "secondary one, each as a share of its own LFL."
    ),
    "assumptions.liquids": Message(
        "A liquid that doesn't flash or spray into the air forms a pool 1 cm deep, which "
        "evaporates no faster than it leaks."
    ),
    "limits.second_hand": Message(
        "The standard's formulas, tables and charts were read from secondary sources, and the "
        "charts are straight lines fitted to those readings. The rules of the 2020 edition are "
        "less well confirmed than those of 2015. Check them against your copy."
    ),
    "limits.ranges": Message(
        "A method gives no distance outside its range, and the sheet says why. The IEC chart ends at a Qc of 30 m³/s."
    ),
    "limits.geometry": Message(
        "Only the rooms and openings in the site config are modelled. Pits, trenches, floors, "
        "other walls and differences of pressure are not: heavy gas can collect in low places "
        "beyond the extent."
    ),
    "limits.scope": Message("Mists, dusts, toxicity and catastrophic failures are outside this classification."),
}
