// Why a dam of a calibrated screening ranks where it does, and how far to trust that, in plain words.

function skillLine() {
    const {area_under_roc: area, top_tenth_share: share} = rowsOf("screening")[0];
    if (!isNumber(area)) return "The skill of this calibration has not been measured, so it may rank no better than chance.";
    return "Measured skill, on past overtoppings in regions left out of the fit: of two dams in one region, it picks the one that overtopped " +
        `${Math.round(100 * area)} times in 100, where guessing gives 50.` +
        (isNumber(share) ? ` Its likeliest tenth of the dams held ${Math.round(100 * share)}% of the overtoppings.` : "");
}

const screeningLimits = () => [
    "This is a screening and not a safety finding. A low rank does not show that a dam is safe.", skillLine(),
    "It covers overtopping by floods only, and not seepage, slides, earthquakes or a dam's condition.",
    "The level of the chances is uncertain by several times, because the rates of reported overtopping differ between states.",
    "Lives lost are assumed from the hazard class, unless they were given."];

const wasEstimated = (dam, attribute) => dam.assumed.split("; ").some(item => item.split(" ")[0] === attribute);
const anyOf = new Intl.ListFormat("en", {type: "disjunction"});
const timesAsLikely = factor => factor >= 1 ? `${rounded(factor, 2)} times as likely` : `${Math.round(100 * (1 - factor))}% less likely`;

function wantedLine(dam, why) {
    const name = attributeName(why.most_wanted);
    if (why.most_wanted) {
        const isMissing = wasEstimated(dam, why.most_wanted) || (why.most_wanted === "latitude" && !isNumber(dam.latitude));
        return isMissing ? `What would help most is its ${name}, for which the inventory has no usable value.`
            : `What would help most is a check of its ${name}.`;
    }
    if (isDoubted(dam)) return "No number is missing. What would help most is a check of its drainage area and spillway capacity.";
    return "No missing number would help much. A better figure needs a study of the site.";
}

function screenedAnswer(rows) {
    const [[dam], [why]] = [rows("ranking"), rows("screening")];
    const fellows = ranking.filter(row => row.state === dam.state);
    // The page of one site has no other dam to count.
    const place = (data.only === null ? ` of ${whole(ranking.length)}` : "") + (dam.state && fellows.length < ranking.length
        ? `, and ${whole(fellows.indexOf(dam) + 1)} of ${whole(fellows.length)} in ${dam.state}` : "");
    return [`This dam ranks ${whole(dam.rank)}${place}. Its chance of overtopping is ${yearly(dam.probability)}, ` +
                `and between ${chance(dam.lower)} and ${chance(dam.upper)} with 90% confidence.`,
            isDoubted(dam) && `Its numbers are in doubt: the chance that its row holds a gross error is about ${Math.round(20 * dam.doubt) * 5}%. Check them before acting on its rank.`,
            wantedLine(dam, why)];
}

function hazardReason(dam) {
    const stated = dam.hazard === "undetermined" ? "Its hazard class is undetermined" : `It is a ${dam.hazard}-hazard dam`;
    const lives = count => `${rounded(count)} ${count === 1 ? "life" : "lives"}`;
    const loss = isNumber(dam.lives_per_failure) ? `a failure would cost ${lives(dam.lives_per_failure)}, as given`
        : `a failure is assumed from that to cost ${lives(data.assumedLives[dam.hazard])} on average`;
    return `${stated}, and ${loss}. Its rank follows from its chance of failure times those lives.`;
}

// The factors that matter, the strongest first.
function kindReason(dam, why) {
    const [scale, unit] = unitOf("screening", "runoff_stored") === "ft" ? [12, "in"] : [1000, "mm"];
    const estimated = (...attributes) => attributes.some(each => wasEstimated(dam, each)) ? "an estimated " : "";
    const factors = [
        [why.age_factor, `Completion in ${why.year_completed}`],
        [why.catchment_factor, `Storage for ${estimated("drainage_area", "max_storage")}${rounded(scale * why.runoff_stored, 2)} ${unit} of runoff from its catchment`],
        [why.size_factor, `Its size, by its storage and ${estimated("height") || "a "}height of ${rounded(why.height)} ${unitOf("screening", "height")},`],
        [why.purpose_factor, why.role === "overflow weir" ? "Being an overflow weir" : "Being built for flood control"]];
    const strength = ([factor]) => Math.abs(Math.log(factor));
    const telling = factors.filter(each => strength(each) > 0.1).sort((a, b) => strength(b) - strength(a));
    return [`By the record of past incidents, dams of its kind overtop with a chance of ${yearly(why.kind_probability)}. ` +
                (telling.length ? "Compared with a typical small dam:" : "Nothing that is known of it sets it apart from a typical small dam."),
            telling.length > 0 && bullets(telling.map(([factor, cause]) => `${cause} makes overtopping ${timesAsLikely(factor)}.`))];
}

function whyNotRouted(dam, why, checks) {
    if (why.role === "overflow weir") return "it is built to be overtopped";
    if (checks.some(check => check.code === "no-flood")) return "no flood curve covers it";
    const lacking = ["drainage_area", "max_discharge", "height", "max_storage"].filter(each => wasEstimated(dam, each));
    return lacking.length ? `the inventory has no usable ${anyOf.format(lacking.map(attributeName))} for it` : "the inventory says too little of it";
}

function routingReason(dam, why, checks) {
    if (dam.evidence === "kind") {
        return `No flood was routed, because ${whyNotRouted(dam, why, checks)}. So it keeps the chance of its kind, and nothing narrows its bounds.`;
    }
    const flow = value => `${rounded(value, 2)} ${unitOf("screening", "flood_100")}`;
    const ratio = dam.probability / why.kind_probability;
    const moved = Math.abs(Math.log(ratio)) < 0.1 ? "leaves the chance of its kind about as it was, at"
        : `${ratio > 1 ? "raises" : "lowers"} the chance from ${chance(why.kind_probability)} to`;
    return `Routed through its reservoir and spillway, a flood that peaks at ${flow(why.overtopping_flood)} just overtops it. ` +
        `Its 100-year flood${why.role === "off-stream pond" ? ", as an off-stream pond," : ""} is about ${flow(why.flood_100)}, so by routing alone ${howOften(dam.reported_probability)}. ` +
        `Inventory numbers are weak evidence, so that is weighed against the record, and ${moved} ${chance(dam.probability)} a year.`;
}

function reasonsForRank(rows) {
    const [[dam], [why], checks] = [rows("ranking"), rows("screening"), rows("data_checks")];
    const reasons = [hazardReason(dam), kindReason(dam, why), routingReason(dam, why, checks),
                     `On these figures it is ${dam.limits} the tolerable-risk limits, one of which is a chance of failure of ${chance(dam.probability_limit)} a year. ` +
                         "Screening takes every overtopping as a failure."];
    return [make("section", {className: "reasons"}, heading("Why it ranks here"), make("ol", {}, reasons.map(each => make("li", {}, each)))),
            checks.length > 0 && make("section", {className: "checked"}, heading("What was checked and repaired"),
                                      bullets(sortedBy(checks, "priority").reverse().map(finding)))];
}
