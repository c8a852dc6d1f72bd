// The page of many sites.

const ranking = sortedBy(rowsOf("ranking"), "rank");
const sitesWith = severity => new Set(rowsOf("diagnostics").filter(row => row.severity === severity).map(row => row.site)).size;
const bought = groups(sortedBy(rowsOf("upgrades").filter(row => isNumber(row.order)), "order"), row => row.interest_rate);
const reductionTitle = row => ({life_loss: "lives a year", damage: "money a year"})[row.measure] ?? "failures a year";

function portfolioAnswer() {
    const [skipped, failed] = [sitesWith("skipped"), sitesWith("error")];
    const within = limits => ranking.filter(row => row.limits === limits).length.toLocaleString("en-US");
    const doubted = row => doubtedSites.has(row.site);
    const doubts = ranking.filter(doubted).length;
    const first = ranking.find(row => !doubted(row));
    return [
        ranking.length ? `Of ${counted(ranking.length, variedColumns("ranking").length ? "ranked case" : "ranked dam")}, ${within("above")} are above ` +
            `the tolerable-risk limits, ${within("possibly above")} possibly above and ${within("below")} below.`
            : `This study has ${counted(data.sites.length, "site")}. Open one for its answer.`,
        doubts > 0 && `The inventory numbers of ${counted(doubts, "dam")} are in doubt; check them before trusting their rank.`,
        first && `The first ${doubts ? "of the others" : "to look at"} is ${siteName(first.site)}, whose chance of overtopping is ${yearly(first.probability)}.`,
        skipped > 0 && `${counted(skipped, "site")} could not be studied for gaps in the inventory. Their risk is unknown, not low.`,
        failed > 0 && `${counted(failed, "site")} failed; the messages below say why.`,
        ...bought.map(([, rows]) => `${atRate(rows[0])}, ${counted(rows.length, "upgrade")} for ${rounded(rows.at(-1).cumulative_cost)} in all ` +
            `would cut the risk by ${rounded(rows.at(-1).cumulative_reduction, 2)} ${reductionTitle(rows[0])}.`)].filter(Boolean);
}

function portfolioWarnings() {
    const screened = ranking.filter(row => row.assumed);
    const assumptions = groups(screened.flatMap(row => row.assumed.split("; ")), text => text).sort((a, b) => b[1].length - a[1].length);
    const kinds = groups(rowsOf("diagnostics"), row => row.code ?? row.message).map(([, rows]) => rows).sort((a, b) => b.length - a.length);
    function described(rows) {
        const sites = new Set(rows.map(row => row.site)).size;
        const alike = rows.every(row => row.message === rows[0].message);
        return `${sites === 1 ? data.sites[rows[0].site] : counted(sites, "site")}, ${rows[0].severity}${alike ? "" : ", for example"}: ${rows[0].message}`;
    }
    return warningBox([
        screened.length > 0 && `${counted(screened.length, "dam")} rest on a screening model, good for ordering and not for design. Assumed: ` +
            assumptions.slice(0, 20).map(([text, uses]) => `${text} (${uses.length.toLocaleString("en-US")})`).join("; ") + ".",
        ...studyWarnings, ...kinds.slice(0, 8).map(described),
        kinds.length > 0 && "The table of messages below has them all.", standingLimits].filter(Boolean));
}

function byLimits(rows, point) {
    return [["above", 1, "triangle"], ["possibly above", 4, "rect"], ["below", 0, "circle"]].map(([limits, tint, pointStyle]) => dots(
        `${limits} the limits`, rows.filter(row => row.limits === limits).map(row => [...point(row), siteName(row.site), row.site]),
        colour(tint), {pointStyle, borderWidth: 0, pointRadius: rows.length > 5000 ? 1.2 : (rows.length > 100 ? 3 : 5)}));
}

function mapChart() {
    const placed = ranking.filter(row => isNumber(row.latitude) && isNumber(row.longitude));
    if (!placed.length) return null;
    const [[west, east], [south, north]] = ["longitude", "latitude"].map(key => {
        const order = sortedBy(placed, key);
        return [order[0][key], order.at(-1)[key]];
    });
    // A degree east is shorter than a degree north, and the plot is wider than it is tall.
    const widening = 1.7 / Math.max(0.1, Math.cos((south + north) * Math.PI / 360));
    const height = 1.1 * Math.max(north - south, (east - west) / widening, 0.01);
    const about = (title, middle, span) => linearAxis(title, {min: middle - span / 2, max: middle + span / 2, ticks: {includeBounds: false}});
    const absent = ranking.length - placed.length;
    return plot("Map", `Click a dam to open it.${absent ? ` Not drawn: ${counted(absent, "dam")} without coordinates.` : ""}`,
                about("Longitude (degrees east)", (west + east) / 2, height * widening), about("Latitude (degrees north)", (south + north) / 2, height),
                byLimits(placed, row => [row.longitude, row.latitude]));
}

function fnChart() {
    const least = 1e-9;
    const point = row => [row.life_loss / row.failure_probability, Math.max(row.failure_probability, least)];
    const known = ranking.filter(row => row.life_loss > 0 && row.failure_probability > 0);
    if (!known.length) return null;
    const {probability_limit: f, life_loss_limit: lives} = known[0];
    const x = logAxis("N: lives lost if the dam fails", [...known.map(row => point(row)[0]), lives / f / 10, 10 * lives / f]);
    const [fewest, most] = [10 ** x.options.min, 10 ** x.options.max];
    const absent = ranking.length - known.length;
    return plot("f-N chart", `Chances below ${least} are drawn there.${absent ? ` Not drawn: ${counted(absent, "dam")} with no stated loss of life.` : ""}`,
                x, logAxis("f: probability of failure a year", [...known.map(row => point(row)[1]), 10 * f, lives / most]),
                [...byLimits(known, point), {...dashed("Limits", [[fewest, f], [lives / f, f], [most, lives / most]], "#000"), order: -1}]);
}

function budgetChart() {
    if (!bought.length) return null;
    const steps = rows => [[0, 0], ...rows.map(row => [row.cumulative_cost, row.cumulative_reduction, `${siteName(row.site)}: ${row.upgrade}`, row.site])];
    return plot("Risk reduction against budget", "Upgrades in the order in which to buy them.", linearAxis("Spent (money)"),
                linearAxis(`Risk removed (${reductionTitle(bought[0][1][0])})`),
                bought.map(([rate, rows], i) => linked(`${percent(rate)} interest`, steps(rows), colour(i))));
}

function rankingTable(rows) {
    function basis(row) {
        if (doubtedSites.has(row.site)) return "numbers in doubt";
        return row.assumed ? "assumed inputs" : "as given";
    }
    return browsable("ranking", [
        numberColumn("Rank", "rank", rank => rounded(rank, 9)), siteColumn, textColumn("Name", row => row.name), ...caseColumns("ranking"),
        textColumn("Hazard", row => row.hazard), numberColumn("Overtopping a year", "probability", chance),
        numberColumn("5% bound", "lower", chance), numberColumn("95% bound", "upper", chance),
        numberColumn("Lives a year", "life_loss", chance), numberColumn("Damage a year", "damage", chance),
        textColumn("Limits", row => row.limits), textColumn("Basis", basis)], rows);
}

function upgradeTable() {
    return browsable("upgrades", [
        numberColumn("Interest", "interest_rate", percent), numberColumn("Order", "order", order => rounded(order, 9)), siteColumn,
        ...caseColumns("upgrades"), textColumn("Upgrade", row => row.upgrade), numberColumn("Cost", "cost", rounded),
        numberColumn(`Risk removed (${reductionTitle(bought[0][1][0])})`, "risk_reduction", chance)], bought.flatMap(([, rows]) => rows));
}

function portfolioPage() {
    const others = data.sites.map((id, site) => ({site})).filter(row => !names.has(row.site));
    const section = (title, rows, build) => rows.length ? [heading(title), build(rows)] : [];
    return [answerBox(portfolioAnswer()), portfolioWarnings(), make("div", {className: "charts"}, mapChart(), fnChart(), budgetChart()),
            ...section("Ranking", ranking, rankingTable), ...section("Upgrades", bought, upgradeTable),
            ...section(ranking.length ? "Sites without a rank" : "Sites", others, rows => browsable("sites", [siteColumn], rows)),
            ...section("Messages", rowsOf("diagnostics"), rows => browsable(
                "messages", [siteColumn, textColumn("Severity", row => row.severity), textColumn("Code", row => row.code ?? ""),
                             textColumn("Message", row => row.message)], rows))];
}
