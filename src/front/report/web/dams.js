// The ranked dams, and the words for what the tables say of them.

const ranking = sortedBy(rowsOf("ranking"), "rank");
const isCalibrated = rowsOf("screening").length > 0;
const rankedNoun = variedColumns("ranking").length ? "ranked case" : "ranked dam";
const rankingRule = "The order is that of the lives at risk a year. Where the loss in a failure is unknown, the hazard class stands in for it.";

const inDoubt = "numbers in doubt";
const heldBack = "check data first";
const isDoubted = row => doubtedSites.has(row.site);
const isPartOfAnother = diagnostic => diagnostic.code === "part-of-another-dam";

const evidenceNames = {studied: "studied", reported: "reported sizes", partial: "some sizes estimated", kind: "kind of dam alone"};
const evidenceOf = row => evidenceNames[row.evidence] ?? (row.assumed ? "assumed inputs" : "as given");

const attributeNames = {max_storage: "maximum storage", max_discharge: "spillway capacity", year_completed: "year of completion",
                        latitude: "location", hazard: "hazard class", dam_type: "type of dam", probability: "chance of overtopping",
                        life_loss: "loss of life", data_checks: "the list of checks"};
const attributeName = key => attributeNames[key] ?? spaced(key);

// The program's messages name attributes as a study file does. They may also quote a dam's id, which must stay as it is.
const attributeKeys = /\b((max|normal)_storage|(drainage|surface)_area|max_discharge|spillway_width|dam_length|year_completed|time_to_peak|life_loss|data_checks)\b/g;
const inWords = message => message.replace(attributeKeys, key => attributeName(key));
const sentence = message => `${capitalised(inWords(message))}.`;

function howOften(routedChance) {
    if (routedChance > 0.9) return "it overtops nearly every year";
    return `its chance is ${routedChance < 1e-7 ? "under 1e-7 a year" : yearly(routedChance)}`;
}

// A row of `data_checks`, with the values before and after.
function finding(check) {
    if (check.attribute === "probability") {
        return `${sentence(check.message)} By routing alone ${howOften(check.reported)}; the rank uses ${chance(check.used)} a year.`;
    }
    const unit = ["1", ""].includes(check.unit) ? "" : ` ${unitText(check.unit)}`;
    const [reported, used] = [rounded(check.reported, 7), rounded(check.used, check.used === check.reported ? 7 : 4)];
    const values = [reported && `reported ${reported}${unit}`, used && `used ${used}${unit}`].filter(Boolean);
    return sentence(check.message) + (values.length ? ` ${capitalised(attributeName(check.attribute))}: ${values.join(", ")}.` : "");
}
