// The page of `fit --report`: one record, or the stations of a PeakFQ specification.

const fitName = fit => `${plain(fit.distribution)} (${plain(fit.method)})`;
const estimate = (row, key) => supported(row[key], row.se, 4, 2);
const headlineOf = ({fits: [best]}) => best.quantiles.find(row => row.return_period === 100) ?? best.quantiles.at(-1);
const parameterText = fit => Object.entries(fit.parameters).map(([name, value]) => `${name} ${rounded(value, 4)}`).join("; ");
const ceilingText = fit => isNumber(fit.ceiling) ? rounded(fit.ceiling, 4) : "none";
const boundNames = ({confidence}) => [percent((1 - confidence) / 2), percent((1 + confidence) / 2)];
const peaksInUse = report => report.peaks.filter(peak => !peak.excluded).length;
const valueTitle = "Value (the record's unit)";

function answerOf(report) {
    const [best] = report.fits;
    const row = headlineOf(report);
    return answerBox([
        `From ${counted(peaksInUse(report), "peak")}, the ${row.return_period}-year value is ${estimate(row, "value")}, and between ` +
        `${estimate(row, "lower")} and ${estimate(row, "upper")} with ${percent(report.confidence)} confidence, by ${fitName(best)}.`,
        report.reason, isNumber(best.ceiling) ? `The curve has a ceiling of ${ceilingText(best)}.` : "The curve has no ceiling."]);
}

function stationParts(report) {
    const [best] = report.fits;
    const [low, high] = boundNames(report);
    const curves = report.fits.filter(fit => fit.curve.length > 0).slice(0, 5).map(fit => ({name: fitName(fit), rows: fit.curve, ceiling: fit.ceiling}));
    const assumed = "Years are assumed to be independent and alike." + (best.distribution === "averaged" ? "" : " The bounds take the family as known.");
    return [
        answerOf(report), warningBox([...report.warnings, assumed]),
        curves.length > 0 && frequencyPlot("Frequency", valueTitle, curves, report, {boundsLabel: `${low} to ${high} bounds`}),
        recordPlot("The record", valueTitle, report),
        heading("Values of the first fit"),
        table([{title: "Return period (years)", cell: row => rounded(row.return_period, 6)},
               {title: "Value", cell: row => estimate(row, "value")},
               {title: "Standard error", cell: row => rounded(row.se, 2)},
               {title: `${low} bound`, cell: row => estimate(row, "lower")},
               {title: `${high} bound`, cell: row => estimate(row, "upper")},
               {title: "Predictive", cell: row => estimate(row, "expected")}], best.quantiles),
        heading("Fits, best first"),
        table([{title: "Fit", isText: true, cell: fitName},
               {title: "Parameters", isText: true, cell: parameterText},
               {title: "Ceiling", cell: ceilingText},
               {title: "AIC", cell: fit => fit.aic?.toFixed(1)},
               {title: "Kolmogorov-Smirnov", cell: fit => rounded(fit.ks, 2)},
               {title: "Objections", isText: true, cell: fit => fit.objections.join("; ")}], report.fits)].filter(Boolean);
}

function overview(stations, show) {
    const [low, high] = boundNames(stations[0]);
    const link = report => make("a", {href: "#station", onclick: () => show(stations.indexOf(report))}, report.site);
    return table([{title: "Station", isText: true, cell: link},
                  {title: "Peaks", cell: report => whole(peaksInUse(report))},
                  {title: "Low outliers", cell: report => whole(report.outliers.low_count)},
                  ...Object.keys(stations[0].fits[0].parameters).map(name => ({title: name, cell: report => report.fits[0].parameters[name]?.toFixed(3)})),
                  {title: `${headlineOf(stations[0]).return_period}-year value`, cell: report => estimate(headlineOf(report), "value")},
                  {title: `${low} bound`, cell: report => estimate(headlineOf(report), "lower")},
                  {title: `${high} bound`, cell: report => estimate(headlineOf(report), "upper")},
                  {title: "Ceiling", cell: report => ceilingText(report.fits[0])}], stations);
}

const {stations, problems} = data;
const hasSeveral = stations.length + problems.length > 1;
const shown = make("div", {id: "station"});
function showStation(index) {
    shown.querySelectorAll("canvas").forEach(canvas => Chart.getChart(canvas)?.destroy());
    shown.replaceChildren(...(hasSeveral ? [heading(`Station ${stations[index].site}`)] : []), ...stationParts(stations[index]));
}

document.title = `Frequency analysis of ${data.title}`;
main.append(make("h1", {}, document.title));
if (problems.length > 0) main.append(make("section", {className: "warnings"}, heading("Stations that could not be fitted"), bullets(problems)));
if (hasSeveral) main.append(overview(stations, showStation));
main.append(shown, make("footer", {}, `Freeboard ${data.version}`));
showStation(0);
